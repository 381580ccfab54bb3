import { counted, phrases } from '../../lib/i18n';

export const t = phrases({
  dropHere: ['Suelte aquí archivos o carpetas', 'Drop files or folders here'],
  dropHint: [
    'Se cotejan byte a byte con lo archivado. No salen de este equipo, salvo que usted pida consultar a AGETIC.',
    'They are compared byte for byte with the archive. They stay on this computer unless you choose to ask AGETIC.',
  ],
  samples: ['Probar con ejemplos', 'Try the samples'],
  paste: ['Huella o código de transacción', 'Digest or transaction id'],
  pasteHint: ['O pegue una huella o un código de transacción', 'Or paste a digest or a transaction id'],
  lookUp: ['Buscar', 'Look up'],
  checked: [counted('archivo verificado', 'archivos verificados'), counted('file checked', 'files checked')],
  ignored: [
    counted('archivo del sistema ignorado', 'archivos del sistema ignorados'),
    counted('system file ignored', 'system files ignored'),
  ],
  cancelled: [
    'Se canceló antes de terminar: esta lista está incompleta.',
    'It was cancelled before the end: this list is incomplete.',
  ],
  results: ['Resultados', 'Results'],
  offline: ['Verificado sin conexión', 'Checked offline'],
  online: ['Consultado en AGETIC', 'Asked AGETIC'],
  proves: ['Qué prueba', 'What this proves'],
  doesNotProve: ['Qué no prueba', 'What it does not prove'],
  original: ['Proviene de este documento archivado', 'It stems from this archived document'],
  originalApproved: [
    'Aprobación del original, que no cubre este archivo',
    "The original's approval, which does not cover this file",
  ],
  openDocument: ['Ver en Documentos', 'Show in Documents'],
  ledger: ['Registro de AGETIC', "AGETIC's ledger"],
  ledgerHint: [
    'La consulta envía el archivo entero a AGETIC y muestra todas sus aprobaciones.',
    'Asking sends the whole file to AGETIC and shows every approval of it.',
  ],
  ledgerUnset: [
    'Para consultar en línea, complete los ajustes de AGETIC.',
    'To ask online, complete the AGETIC settings.',
  ],
  transaction: ['Solo esta transacción (opcional)', 'Only this transaction (optional)'],
  ask: ['Consultar en línea', 'Ask online'],
  keep: ['Guardar para uso sin conexión', 'Keep for offline use'],
  keepHint: ['Hay aprobaciones que solo constan en línea.', 'Some approvals are on record online only.'],
});

export const headlines = phrases({
  approved: ['Coincide exactamente con un documento aprobado.', 'It matches an approved document exactly.'],
  archived: [
    'Coincide con un documento archivado, pero no consta su aprobación.',
    'It matches an archived document, but no approval is on record.',
  ],
  altered: [
    'No es el documento archivado: su contenido cambió.',
    'It is not the archived document: its content has changed.',
  ],
  unknown: ['No coincide con nada de lo archivado.', 'It matches nothing in the archive.'],
  unreadable: ['No se pudo leer el archivo.', 'The file could not be read.'],
});
