import type { Ending, Provider } from '../../lib/bindings';
import { phrases } from '../../lib/i18n';

export const summaries: Record<Provider, string> = phrases({
  agetic: [
    'Bolivia. Una ciudadana aprueba un contrato, y una copia alterada se detecta.',
    'Bolivia. A citizen approves a contract, and an altered copy is caught.',
  ],
  idg: [
    'Paraguay. Documento, listas de sanciones, prueba de vida y rostro.',
    'Paraguay. Document, sanctions lists, liveness and face.',
  ],
  soyio: [
    'Chile. Consentimiento y datos personales verificados.',
    'Chile. Consent, and verified personal data.',
  ],
  bmonkey: [
    'Colombia. Se reusa una identidad ya verificada, desde una billetera.',
    'Colombia. An identity that is already verified is reused from a wallet.',
  ],
  modo: [
    'Argentina. Permiso para debitar de una cuenta bancaria.',
    'Argentina. Permission to debit a bank account.',
  ],
});

export const endings: Record<Ending, string> = phrases({
  success: ['Todo sale bien', 'All goes well'],
  refusal: ['La persona se niega', 'The person refuses'],
  list_hit: ['Figura en listas', 'A list hit'],
  face_mismatch: ['El rostro no coincide', 'The face does not match'],
  ledger_down: ['El registro no responde', 'The ledger is down'],
  out_of_acai: ['Se agotan los Açaí', 'Out of Açaí'],
  laptop_closed: ['El portátil está cerrado', 'The laptop is closed'],
});

export const t = phrases({
  intro: [
    'Elija qué ocurre. Cada recorrido usa los mismos flujos que el trabajo real, contra proveedores simulados en este equipo.',
    'Pick what happens. Each tour uses the same flows as real work, against providers that are simulated on this computer.',
  ],
  reset: ['Reiniciar la demostración', 'Reset the demo'],
  resetHint: [
    'Borra todo lo hecho en la demostración y la deja como nueva.',
    'It deletes all that was done in the demo, and leaves it as new.',
  ],
  officer: ['Pantalla del oficial', "The officer's screen"],
  phone: ['Teléfono de la persona', "The person's phone"],
  diagram: ['Lo que viaja por la red', 'What goes over the network'],
  person: ['Persona', 'Person'],
  step: [
    (step: number, steps: number) => `Paso ${step} de ${steps}, a continuación`,
    (step, steps) => `Step ${step} of ${steps}, up next`,
  ],
  end: ['Fin del recorrido', 'End of the tour'],
  next: ['Siguiente', 'Next'],
  another: ['Otro recorrido', 'Another tour'],
  noCase: ['Aún no hay un caso', 'There is no case yet'],
  closed: ['Portátil cerrado', 'Laptop closed'],
  closedHint: ['Cotejo no escucha ni pregunta.', 'Cotejo neither listens nor asks.'],
  idle: ['Nada por ahora', 'Nothing yet'],
  noExchanges: [
    'Cada llamada aparecerá aquí. Ábrala para ver qué dice.',
    'Each call will appear here. Open it to see what it says.',
  ],
  request: ['Petición', 'Request'],
  reply: ['Respuesta', 'Reply'],
  unanswered: ['sin respuesta', 'no answer'],
  masked: [
    'Los secretos están ocultos, y los valores largos, recortados.',
    'Secrets are masked, and long values are shortened.',
  ],
  document: ['Documento PDF', 'PDF document'],
});
