import { counted, phrases } from '../../lib/i18n';

export const t = phrases({
  periods: ['Plazos de conservación, en años', 'Retention periods, in years'],
  periodsHint: [
    'Corren desde lo último que ocurrió en cada caso. En blanco, se conserva sin plazo. Cotejo avisa cuando se cumplen, y nunca borra nada por su cuenta.',
    'They run from the last thing that happened in each case. Left blank, there is no end. Cotejo tells you when they run out, and never erases anything by itself.',
  ],
  due: ['Plazo cumplido', 'Past their period'],
  noneDue: ['Ningún caso cumplió su plazo.', 'No case is past its period.'],
  eraseDue: [counted('caso por borrar…', 'casos por borrar…'), counted('case to erase…', 'cases to erase…')],
  held: ['Bajo retención legal', 'Under legal hold'],
  noneHeld: ['Ninguno. La retención se pone desde cada caso.', 'None. A hold is placed from each case.'],
  person: ['Borrar los datos de una persona', "Erase a person's data"],
  personHint: [
    'Busca todos sus casos y aprobaciones. Verá la lista antes de confirmar; no se puede deshacer.',
    'It finds all their cases and approvals. You will see the list before confirming, and it cannot be undone.',
  ],
  idNumber: ['Número de documento', 'ID number'],
  review: ['Revisar el borrado…', 'Review the erasure…'],
  erasures: ['Borrados hechos', 'Erasures made'],
  cases: [counted('caso', 'casos'), counted('case', 'cases')],
  documents: [counted('documento', 'documentos'), counted('document', 'documents')],
  approvals: [counted('aprobación', 'aprobaciones'), counted('approval', 'approvals')],
  messages: [
    counted('notificación sin caso', 'notificaciones sin caso'),
    counted('delivery with no case', 'deliveries with no case'),
  ],
  batchRows: [counted('fila de un lote', 'filas de lotes'), counted('row of a batch', 'rows of batches')],
  signIns: [counted('inicio de sesión', 'inicios de sesión'), counted('sign-in', 'sign-ins')],

  hold: ['Retención legal', 'Legal hold'],
  release: ['Levantar la retención', 'Lift the hold'],
  place: ['Retener', 'Hold'],
  holdHint: [
    'Mientras dure, nadie puede borrar este caso ni sus archivos.',
    'While it lasts, nobody can erase this case or its files.',
  ],
  releaseHint: ['El caso podrá borrarse de nuevo.', 'The case can then be erased again.'],
  isHeld: [
    'Este caso está bajo retención legal y no se puede borrar.',
    'This case is under a legal hold and cannot be erased.',
  ],

  erase: ['Borrar…', 'Erase…'],
  eraseTitle: ['Borrar para siempre', 'Erase for good'],
  eraseHint: [
    'Se borran los archivos, los datos, los mensajes del proveedor y las decisiones. No se puede deshacer. En la auditoría quedan solo identificadores y huellas.',
    "The files, the data, the provider's messages and the decisions are erased. It cannot be undone. The audit log keeps only identifiers and digests.",
  ],
  more: [(count: number) => `y ${count} más`, (count) => `and ${count} more`],
  kept: [
    (name: string) => `«${name}» se conserva: se archivó aparte, u otro caso o aprobación depende de él.`,
    (name) => `“${name}” stays: it was archived by itself, or another case or approval rests on it.`,
  ],
  reasonHint: [
    'Se guarda para siempre: no escriba el nombre de la persona.',
    "It is kept for ever: leave the person's name out.",
  ],
  word: ['BORRAR', 'ERASE'],
  typeWord: [(word: string) => `Escriba ${word} para confirmar`, (word) => `Type ${word} to confirm`],
  erased: [
    'Borrado. Los respaldos y los paquetes anteriores aún contienen esos datos, y el proveedor conserva los suyos.',
    'Erased. Earlier backups and packs still hold that data, and the provider keeps its own.',
  ],
});
