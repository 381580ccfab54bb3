import { phrases } from '../../lib/i18n';

export const t = phrases({
  intro: [
    'Los avisos que los proveedores envían a esta consola. Los que no cambiaron ningún caso se guardan 30 días.',
    'What providers send to this console. Those that changed no case are kept for 30 days.',
  ],
  show: ['Mostrar', 'Show'],
  unused: ['Con problemas', 'With problems'],
  all: ['Todas', 'All'],
  noProblems: ['Ninguna notificación tiene problemas', 'No delivery has a problem'],
  none: ['Aún no ha llegado ninguna notificación', 'No delivery has come yet'],
  retry: ['Procesar de nuevo', 'Process again'],
  retryAll: ['Procesar todas de nuevo', 'Process all again'],
  dismiss: ['Descartar', 'Dismiss'],
  dismissAll: ['Descartar todas', 'Dismiss all'],
  dismissed: ['descartada', 'dismissed'],
  retried: [
    (used: number, left: number) => `Resueltas: ${used}. Siguen con problemas: ${left}.`,
    (used, left) => `Resolved: ${used}. Still with problems: ${left}.`,
  ],
  relayed: ['por el buzón', 'by the relay'],
  direct: ['directa', 'direct'],
  openCase: ['Abrir el caso', 'Open the case'],
});

export const states = phrases({
  received: ['Sin aplicar', 'Not applied'],
  applied: ['Aplicada', 'Applied'],
  unconfirmed: ['Por confirmar', 'To confirm'],
  unauthenticated: ['No autenticada', 'Not authenticated'],
  unreadable: ['Ilegible', 'Unreadable'],
  unmatched: ['Sin caso', 'No case'],
  ignored: ['De otro servicio', 'Another service'],
  mismatched: ['No coincide', 'Mismatch'],
  colleagues: ['De un colega', "A colleague's"],
});
