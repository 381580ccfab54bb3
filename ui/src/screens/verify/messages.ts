import { counted, phrases } from '../../lib/i18n';
import { FileX } from '../../lib/icons';
import type { Look } from '../../lib/looks';

export const missingLook: Look = { tone: 'bad', icon: FileX };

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

  changes: ['Qué cambió', 'What changed'],
  inOriginal: ['solo en el original', 'only in the original'],
  inThisFile: ['solo en este archivo', 'only in this file'],
  audit: ['Auditar una carpeta', 'Audit a folder'],
  auditHint: [
    'Verifica sus archivos y dice además cuáles faltan de los que se archivaron desde ella. Moverlos o renombrarlos no cuenta.',
    'It verifies its files, and also says which of those archived from it are missing. Moving or renaming them does not count.',
  ],
  auditHintPack: [
    'Verifica sus archivos y dice además qué documentos del paquete faltan en ella.',
    'It verifies its files, and also says which documents of the pack it lacks.',
  ],
  wholeArchive: ['Debe contener todo lo archivado', 'It should hold the whole archive'],
  startAudit: ['Auditar', 'Audit'],
  nothingThere: [
    'La carpeta está vacía, y no había nada que buscar en ella.',
    'The folder is empty, and there was nothing to look for in it.',
  ],
  missing: ['Falta', 'Missing'],
  missingHint: [
    'Ningún archivo de la carpeta tiene sus bytes, con ningún nombre.',
    'No file in the folder has its bytes, under any name.',
  ],
  restoreFromArchive: [
    'Para reponerlo, abra el documento y guarde el original.',
    'To put it back, open the document and save the original.',
  ],
  restoreFromPack: [
    'Para reponerlo, cópielo de la carpeta data/documentos del paquete.',
    "To put it back, copy it from the pack's data/documentos folder.",
  ],
  report: ['Informe', 'Report'],
  saveReport: ['Guardar el informe', 'Save the report'],
  saveReportHint: [
    'Todos los resultados de esta verificación sin conexión: en PDF para leer, o en una hoja para trabajar.',
    'Every result of this offline check: as a PDF to read, or as a sheet to work with.',
  ],

  withPack: ['Verificar con un paquete de evidencia', 'Verify with an evidence pack'],
  withPackHint: [
    'Comprueba su firma y coteja archivos con él.',
    'It checks its signature, and compares files with it.',
  ],
  openPack: ['Abrir paquete', 'Open a pack'],
  unpacked: ['Abrir uno descomprimido', 'Already unzipped?'],
  closePack: ['Cerrar el paquete', 'Close the pack'],
  dropHintPack: [
    'Se cotejan byte a byte con los documentos del paquete.',
    "They are compared byte for byte with the pack's documents.",
  ],
  byPack: ['Verificado con el paquete', 'Checked against the pack'],
  exported: ['Exportado', 'Exported'],
  holds: ['Contiene', 'Holds'],
  signedWith: ['Firmado con', 'Signed with'],
  expectedKey: ['Clave esperada', 'Expected key'],
  expectedKeyHint: [
    'La que el emisor le dio por otro medio. Este equipo la recuerda.',
    'The one that the issuer gave you by other means. This computer remembers it.',
  ],
  pin: ['Fijar', 'Pin'],
  unpin: ['Quitar', 'Remove'],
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
