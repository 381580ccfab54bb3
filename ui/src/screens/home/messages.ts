import { counted, phrases } from '../../lib/i18n';

export const t = phrases({
  request: ['Pedir una aprobación', 'Request an approval'],
  requestHint: [
    'Una persona aprueba un documento con su Ciudadanía Digital.',
    'A person approves a document with their Ciudadanía Digital account.',
  ],
  verify: ['Verificar un archivo', 'Verify a file'],
  verifyHint: [
    'Compruebe si es el que se aprobó, aun sin conexión.',
    'Check that it is the one that was approved, even offline.',
  ],
  documents: ['Archivar documentos', 'Archive documents'],
  documentsHint: [
    'Suelte archivos o carpetas. Se guardan cifrados.',
    'Drop files or folders. They are kept encrypted.',
  ],
  attention: ['Necesitan atención', 'Need attention'],
  recent: ['Casos recientes', 'Recent cases'],
  seeAll: ['Ver todos', 'See all'],
  noCases: ['Aún no hay casos', 'No cases yet'],
  noCasesHint: [
    'Cada solicitud que envíe aparecerá aquí con su estado.',
    'Each request that you send will show here with its status.',
  ],
  summary: ['Resumen', 'Summary'],
  archived: [
    counted('documento archivado', 'documentos archivados'),
    counted('archived document', 'archived documents'),
  ],
  waiting: [counted('caso en espera', 'casos en espera'), counted('case waiting', 'cases waiting')],
  completed: [counted('caso completado', 'casos completados'), counted('completed case', 'completed cases')],
  providers: ['Proveedores', 'Providers'],
  notSetUp: ['Sin configurar', 'Not set up'],
  neverContacted: ['Sin contacto todavía', 'No contact yet'],
  lastContact: ['Último contacto:', 'Last contact:'],
  setUpAgetic: [
    'Para pedir aprobaciones faltan las credenciales de AGETIC. Archivar y verificar ya funcionan.',
    'To request approvals, add your AGETIC credentials. Archiving and verifying work already.',
  ],
  tokenExpires: [
    (time: string) => `El token de AGETIC vence el ${time}. Pida uno nuevo.`,
    (time) => `The AGETIC token expires on ${time}. Ask for a new one.`,
  ],
  tokenExpired: [
    (time: string) => `El token de AGETIC venció el ${time}. Pida uno nuevo.`,
    (time) => `The AGETIC token expired on ${time}. Ask for a new one.`,
  ],
  unauthenticated: [
    (count: number) =>
      `Notificaciones de los últimos 7 días con credencial incorrecta, no aplicadas: ${count}. Revise el token de notificación.`,
    (count) =>
      `Notifications in the last 7 days with a wrong credential, not applied: ${count}. Check the notification token.`,
  ],
  unmatched: [
    (count: number) =>
      `Notificaciones de los últimos 7 días ilegibles o de solicitudes que no son de aquí: ${count}. Están guardadas y no cambiaron nada.`,
    (count) =>
      `Notifications in the last 7 days that were unreadable or about requests not made here: ${count}. They are stored and changed nothing.`,
  ],
});
