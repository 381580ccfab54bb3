import { phrases } from '../../lib/i18n';

export const t = phrases({
  title: ['Primeros pasos', 'First steps'],
  dismiss: ['No mostrar más', 'Do not show again'],
  resume: ['Seguir con los primeros pasos', 'Go on with the first steps'],
  done: ['Hecho', 'Done'],
  key: ['Confirme la clave de recuperación', 'Confirm the recovery key'],
  provider: ['Elija con qué proveedor empezar', 'Choose a provider to begin with'],
  providerHint: [
    'Los demás se añaden después, en Ajustes. Archivar y verificar ya funcionan.',
    'The others can be added later, under Settings. Archiving and verifying work already.',
  ],
  credentials: ['Escriba sus credenciales', 'Enter your credentials'],
  credentialsHint: [
    (name: string) => `Las entrega ${name} a su organización. Si tiene las de pruebas, empiece por ellas.`,
    (name) => `${name} gives them to your organisation. If you have test ones, begin with those.`,
  ],
  pcp: ['el banco o la billetera', 'The bank or wallet'],
  addresses: ['Diga al proveedor adónde responder', 'Tell the provider where to answer'],
  joinRelay: ['Unirse a un buzón', 'Join a relay'],
  goWithout: ['Continuar sin buzón', 'Continue with no relay'],
  registered: ['Listo, continuar', 'Done, continue'],
  test: ['Pruebe la conexión', 'Test the connection'],
  testHint: ['No crea ninguna solicitud.', 'It creates no request.'],
  request: ['Envíe la primera solicitud', 'Send the first request'],
  requestHint: [
    'Pídale a un colega que responda, o hágalo usted.',
    'Ask a colleague to answer it, or do so yourself.',
  ],
  result: ['Revise el resultado y decida', 'Review the result and decide'],
  waitingHint: [
    'La persona aún no responde. El caso cambiará solo.',
    'The person has not answered yet. The case will change by itself.',
  ],
  answeredHint: [
    'Llegó la respuesta. Con su primera decisión terminan estos pasos.',
    'The answer has come. Your first decision ends these steps.',
  ],
  openCase: ['Abrir el caso', 'Open the case'],
});

/** What each provider loses while its answers have no public address. */
export const withoutRelay = phrases({
  agetic: [
    'Estas direcciones solo existen en este equipo. Sin un buzón, las aprobaciones se recogen del registro, pero los rechazos no llegan.',
    'These addresses exist only on this computer. With no relay, approvals are picked up from the ledger, but rejections do not arrive.',
  ],
  idg: [
    'Esta dirección solo existe en este equipo. Sin un buzón, ningún resultado de IDG llegará.',
    'This address exists only on this computer. With no relay, no result from IDG will arrive.',
  ],
  soyio: [
    'Esta dirección solo existe en este equipo, así que no la registre. Cotejo consulta a Soyio por su cuenta.',
    'This address exists only on this computer, so do not register it. Cotejo asks Soyio by itself.',
  ],
  bmonkey: [
    'Esta dirección solo existe en este equipo. Sin un buzón, no llega la respuesta a un reuso.',
    'This address exists only on this computer. With no relay, the answer to a reuse does not arrive.',
  ],
  modo: [
    'Esta dirección solo existe en este equipo. Sin un buzón, la persona debe responder desde aquí.',
    'This address exists only on this computer. With no relay, the person must answer from here.',
  ],
});
