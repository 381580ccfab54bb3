import { phrases } from '../../lib/i18n';

export const views = phrases({
  all: ['Todos', 'All'],
  attention: ['Por atender', 'Need attention'],
  waiting: ['En espera', 'Waiting'],
  completed: ['Completados', 'Completed'],
  rejected: ['Rechazados', 'Rejected'],
});

export const t = phrases({
  views: ['Vistas', 'Views'],
  none: ['Aún no hay casos', 'No cases yet'],
  noneHint: [
    'Cada solicitud se convierte en un caso, con su resultado y su historial.',
    'Each request becomes a case, with its result and its timeline.',
  ],
  noneInView: ['No hay casos en esta vista', 'No cases in this view'],
  linkTitle: ['Enlace para la persona', 'Link for the person'],
  linkHint: [
    'Puede escanear el código con su teléfono o abrir el enlace. El resultado aparecerá aquí.',
    'They can scan the code with their phone or open the link. The result will show here.',
  ],
  qr: ['Código QR del enlace', "The link's QR code"],
  open: ['Abrir en el navegador', 'Open in the browser'],
  copyMessage: ['Copiar mensaje', 'Copy message'],
  message: [
    (what: string, link: string) =>
      `Le pedimos revisar y aprobar «${what}» con su cuenta de Ciudadanía Digital:\n${link}`,
    (what, link) => `Please review and approve “${what}” with your Ciudadanía Digital account:\n${link}`,
  ],
  rejected: [
    'La persona rechazó la solicitud. No se aprobó nada.',
    'The person rejected the request. Nothing was approved.',
  ],
  askLedger: ['Consultar el registro', 'Ask the ledger'],
  noAnswerYet: ['¿Ya respondió y no aparece?', 'Have they answered and it does not show?'],
  notInLedger: [
    'El registro de AGETIC no tiene una aprobación de esta solicitud. Un rechazo no queda en el registro.',
    "AGETIC's ledger has no approval of this request. A rejection leaves nothing in the ledger.",
  ],
  sendAgain: ['Enviar de nuevo', 'Send again'],
  timeline: ['Historial', 'Timeline'],
  requestId: ['Identificador del trámite', 'Request identifier'],
  providerSaid: ['Mensaje del proveedor:', "The provider's message:"],
});
