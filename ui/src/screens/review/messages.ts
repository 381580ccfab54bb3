import { counted, phrases } from '../../lib/i18n';

export const outcomes = phrases({
  flagged: ['Alerta', 'Flagged'],
  clear: ['Sin alerta', 'Clear'],
  no_verdict: ['Sin veredicto', 'No verdict'],
  not_checked: ['No comprobado', 'Not checked'],
});

export const roles = phrases({
  selfie: ['Selfie', 'Selfie'],
  document_front: ['Documento', 'Document'],
  document_back: ['Reverso', 'Reverse side'],
  portrait: ['Retrato del documento', "The document's portrait"],
  evidence: ['Evidencia', 'Evidence'],
  attachment: ['Adjunto', 'Attachment'],
});

export const verbs = phrases({
  approved: ['Aprobar', 'Approve'],
  rejected: ['Rechazar', 'Reject'],
  redo: ['Pedir repetir', 'Ask to redo'],
});

export const rulings = phrases({
  confirmed: ['Es la persona', 'It is the person'],
  dismissed: ['Es otra persona', 'It is someone else'],
});

export const t = phrases({
  noFlags: ['Sin alertas.', 'No flags.'],
  unchecked: [(checks: string) => `Sin comprobar: ${checks}.`, (checks) => `Not checked: ${checks}.`],
  noVerdict: [
    'IDG no emite veredicto: terminar el enlace no es aprobar.',
    'IDG gives no verdict: finishing the link is not a pass.',
  ],
  yourCall: ['La decisión es suya.', 'The decision is yours.'],
  checks: ['Comprobaciones', 'Checks'],
  minimum: ['mínimo', 'minimum'],
  data: ['Datos obtenidos', 'Data obtained'],
  supplied: ['foto aportada por la organización', 'supplied by the organisation'],
  notFetched: ['Aún sin descargar', 'Not fetched yet'],
  notTaken: ['No llegó', 'None came'],
  notShared: ['No está entre los datos consentidos', 'Not among the consented data'],
  enlarge: [(name: string) => `Ampliar: ${name}`, (name) => `Enlarge: ${name}`],
  photos: ['Fotos', 'Photos'],

  hits: ['Coincidencias en listas', 'List hits'],
  thePerson: ['La persona', 'The person'],
  listed: ['En la lista', 'On the list'],
  score: [(score: number) => `Parecido: ${score} de 100`, (score) => `Likeness: ${score} of 100`],
  providersText: ['Texto del proveedor:', "The provider's text:"],
  change: ['Cambiar', 'Change'],
  hitReason: ['Motivo (opcional)', 'Reason (optional)'],

  consent: ['Consentimiento', 'Consent'],
  datum: ['Datos', 'Data'],
  purpose: ['Finalidad', 'Purpose'],
  until: ['Hasta', 'Until'],
  noEnd: ['Sin fecha de fin', 'No end date'],
  lapsed: ['Venció', 'Expired'],
  agreement: [
    (id: string, version: number | null) => `Acuerdo ${id}${version ? `, versión ${version}` : ''}`,
    (id, version) => `Agreement ${id}${version ? `, version ${version}` : ''}`,
  ],
  openEvidence: ['Ver la evidencia archivada', 'See the archived evidence'],

  changeDecision: ['Cambiar la decisión', 'Change the decision'],
  openHits: [
    counted('coincidencia por resolver', 'coincidencias por resolver'),
    counted('hit to rule on', 'hits to rule on'),
  ],
  noLongerNeeded: ['¿Ya no hace falta?', 'No longer needed?'],
  close: ['Rechazar y cerrar', 'Reject and close'],
  reason: ['Motivo', 'Reason'],
  reasonHint: [
    'Queda en el caso con su nombre, la hora y los umbrales vigentes. No se puede borrar.',
    'It stays on the case with your name, the time and the thresholds in force. It cannot be removed.',
  ],
  despite: [
    (flags: string) => `Aprueba a pesar de estas alertas: ${flags}.`,
    (flags) => `You are approving in spite of these flags: ${flags}.`,
  ],
  despiteConfirmed: [
    'Confirmó que la persona figura en una lista.',
    'You confirmed that the person is on a list.',
  ],
  redoHint: [
    'Después podrá hacer la solicitud nueva. Cotejo no avisa a la persona.',
    'You can then make the new request. Cotejo does not tell the person.',
  ],
  record: ['Registrar la decisión', 'Record the decision'],
  outdated: [
    'Hubo novedades después de esta decisión. Revise el caso y decida de nuevo.',
    'There has been news since this decision. Review the case and decide again.',
  ],
  earlier: [
    counted('decisión anterior', 'decisiones anteriores'),
    counted('earlier decision', 'earlier decisions'),
  ],
  thresholds: [
    (face: string, liveness: string, age: number) =>
      `Umbrales vigentes: rostro ${face}, prueba de vida ${liveness}, edad ${age}`,
    (face, liveness, age) => `Thresholds in force: face ${face}, liveness ${liveness}, age ${age}`,
  ],
});
