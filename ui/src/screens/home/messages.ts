import { counted, phrases } from '../../lib/i18n';

export const counts = phrases({
  review: [counted('caso por revisar', 'casos por revisar'), counted('case to review', 'cases to review')],
  flagged: [counted('caso con alertas', 'casos con alertas'), counted('flagged case', 'flagged cases')],
  waiting: [counted('caso en espera', 'casos en espera'), counted('case waiting', 'cases waiting')],
  decided: [counted('caso decidido', 'casos decididos'), counted('decided case', 'decided cases')],
});

export const t = phrases({
  openAudit: ['Abrir Auditoría', 'Open Audit'],
  notIntact: [
    'La última comprobación de integridad tuvo hallazgos.',
    'The last integrity check had findings.',
  ],
  backupFailed: ['El respaldo programado falló.', 'The scheduled backup failed.'],
  backupDamaged: ['El último respaldo tiene archivos dañados.', 'The last backup has damaged files.'],
  backupOld: ['El último respaldo tiene más de una semana.', 'The last backup is over a week old.'],
  backupNone: [
    'No hay ningún respaldo: si este equipo falla, se pierde todo.',
    'There is no backup: if this computer fails, everything is lost.',
  ],
  lastBackup: ['Último respaldo', 'Last backup'],
  never: ['Nunca', 'Never'],
  pastRetention: [
    counted('caso cumplió su plazo de conservación.', 'casos cumplieron su plazo de conservación.'),
    counted('case is past its retention period.', 'cases are past their retention period.'),
  ],
  request: ['Enviar una solicitud', 'Send a request'],
  requestHint: [
    'Pida una aprobación, una verificación o un consentimiento.',
    'Ask for an approval, an identity check or a consent.',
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
  toReview: ['Por revisar', 'To review'],
  expiring: ['Enlaces que vencen en un día', 'Links that expire within a day'],
  expiresOn: [(time: string) => `Vence el ${time}`, (time) => `Expires on ${time}`],
  stalled: ['Por repetir', 'To repeat'],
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
  providers: ['Conexiones', 'Connections'],
  notSetUp: ['Sin configurar', 'Not set up'],
  neverContacted: ['Sin contacto todavía', 'No contact yet'],
  lastTry: [(time: string) => `Último intento: ${time}`, (time) => `Last try: ${time}`],
  setUpProvider: [
    'Para enviar solicitudes faltan las credenciales de un proveedor. Archivar y verificar ya funcionan.',
    "To send requests, add a provider's credentials. Archiving and verifying work already.",
  ],
  tours: [
    'Cada proveedor tiene un recorrido guiado de menos de dos minutos.',
    'Each provider has a guided tour of under two minutes.',
  ],
  seeTours: ['Ver los recorridos', 'See the tours'],
  seeCosts: ['Ver los costos', 'See the costs'],
  toRefresh: [
    counted(
      'consentimiento de MODO vence en 14 días o menos si no se renueva.',
      'consentimientos de MODO vencen en 14 días o menos si no se renuevan.',
    ),
    counted(
      'MODO consent ends within 14 days unless it is refreshed.',
      'MODO consents end within 14 days unless they are refreshed.',
    ),
  ],
  seeSoonest: ['Ver el más próximo', 'See the soonest'],
  tokenExpires: [
    (time: string) => `El token de AGETIC vence el ${time}. Pida uno nuevo.`,
    (time) => `The AGETIC token expires on ${time}. Ask for a new one.`,
  ],
  tokenExpired: [
    (time: string) => `El token de AGETIC venció el ${time}. Pida uno nuevo.`,
    (time) => `The AGETIC token expired on ${time}. Ask for a new one.`,
  ],
  unauthenticated: [
    counted(
      'notificación no se aplicó porque su credencial no coincide.',
      'notificaciones no se aplicaron porque su credencial no coincide.',
    ),
    counted(
      'delivery was not applied, since its credential is wrong.',
      'deliveries were not applied, since their credentials are wrong.',
    ),
  ],
  unmatched: [
    counted(
      'notificación auténtica no cambió ningún caso.',
      'notificaciones auténticas no cambiaron ningún caso.',
    ),
    counted('authentic delivery changed no case.', 'authentic deliveries changed no case.'),
  ],
  understood: ['Entendido', 'Understood'],
  catchUp: ['Ponerse al día', 'Catch up now'],
  caughtUp: ['Todo está al día.', 'Everything is up to date.'],
});
