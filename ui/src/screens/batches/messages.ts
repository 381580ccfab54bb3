import type { BatchKind, BatchState, RowState } from '../../lib/bindings';
import { counted, phrases } from '../../lib/i18n';
import { CircleCheck, CircleDashed, CircleX, History, Pause, Play, TriangleAlert } from '../../lib/icons';
import type { Look } from '../../lib/looks';

export const kinds: Record<BatchKind, string> = phrases({
  idg: ['Enlaces de IDG', 'IDG links'],
  soyio: ['Solicitudes de Soyio', 'Soyio requests'],
  bmonkey: ['KYC de Bmonkey', 'Bmonkey KYC'],
  approve: ['Aprobar una carpeta', 'Approve a folder'],
  verify: ['Verificar en línea', 'Verify online'],
});

export const intros: Record<BatchKind, string> = phrases({
  idg: [
    'Un enlace por fila. Basta una columna de referencias; sin captura del documento, también el nombre y el apellido.',
    'One link for each row. A column of references is enough; with no document capture, the name and surname too.',
  ],
  soyio: [
    'Una solicitud por fila, con su referencia y su correo. El RUT, el nombre y la fecha de nacimiento son opcionales.',
    'One request for each row, with its reference and email. The RUT, name and date of birth are optional.',
  ],
  bmonkey: [
    'Un envío por fila, con su referencia y una columna por pregunta. Para biometría, añada la selfie y la foto del documento.',
    'One submission for each row, with its reference and a column for each question. For biometrics, add the selfie and the document photo.',
  ],
  approve: [
    'Cada archivo se archiva y va a AGETIC como un caso propio, para que lo apruebe quien inició sesión.',
    'Each file is archived and goes to AGETIC as a case of its own, for whoever is signed in to approve.',
  ],
  verify: [
    'Se pregunta por cada archivo al registro de AGETIC, que para eso recibe su contenido entero.',
    "AGETIC's ledger is asked about each file, and receives its whole content for that.",
  ],
});

export const rowLooks: Record<RowState, Look> = {
  waiting: { tone: 'info', icon: CircleDashed },
  sent: { tone: 'good', icon: CircleCheck },
  sent_before: { tone: 'plain', icon: History },
  failed: { tone: 'warn', icon: TriangleAlert },
  invalid: { tone: 'bad', icon: CircleX },
};

export const rowWords: Record<RowState, string> = phrases({
  waiting: ['Por enviar', 'To send'],
  sent: ['Enviada', 'Sent'],
  sent_before: ['Ya enviada', 'Sent before'],
  failed: ['Falló', 'Failed'],
  invalid: ['Con problemas', 'Has problems'],
});

export const totals: Record<RowState | 'findings', (count: number) => string> = phrases({
  waiting: [counted('por enviar', 'por enviar'), counted('to send', 'to send')],
  sent: [counted('enviada', 'enviadas'), counted('sent', 'sent')],
  sent_before: [counted('ya enviada antes', 'ya enviadas antes'), counted('sent before', 'sent before')],
  failed: [counted('falló', 'fallaron'), counted('failed', 'failed')],
  invalid: [counted('con problemas', 'con problemas'), counted('with problems', 'with problems')],
  findings: [counted('sin confirmar', 'sin confirmar'), counted('not confirmed', 'not confirmed')],
});

export const stateLooks: Record<BatchState, Look> = {
  running: { tone: 'info', icon: Play },
  paused: { tone: 'warn', icon: Pause },
  finished: { tone: 'good', icon: CircleCheck },
};

export const stateWords: Record<BatchState, string> = phrases({
  running: ['En marcha', 'Running'],
  paused: ['En pausa', 'Paused'],
  finished: ['Terminado', 'Finished'],
});

export const t = phrases({
  kind: ['Qué hacer', 'What to do'],
  dropTable: ['Suelte aquí un archivo XLSX o CSV', 'Drop an XLSX or CSV file here'],
  dropFolder: ['Suelte aquí una carpeta de PDF', 'Drop a folder of PDFs here'],
  previewFirst: [
    'Verá cada fila antes de que se envíe nada.',
    'You will see each row before anything is sent.',
  ],
  chooseTable: ['Elegir tabla', 'Choose table'],
  blank: ['Descargar tabla en blanco', 'Download blank table'],
  sample: ['Probar con un ejemplo', 'Try a sample'],
  paste: [
    'O pegue aquí celdas copiadas de Excel, con sus encabezados',
    'Or paste cells copied from Excel here, with their headings',
  ],
  pasted: ['Celdas pegadas', 'Pasted cells'],
  template: ['Plantilla', 'Template'],
  chooseTemplate: ['Elija una plantilla', 'Choose a template'],
  description: ['Qué se le dice a la persona (opcional)', 'What the person is told (optional)'],
  descriptionHint: ['Va antes del nombre de cada archivo.', "It goes before each file's name."],
  keep: [
    'Guardar las aprobaciones y archivar esos archivos, para verificarlos después sin conexión',
    'Keep the approvals and archive those files, to verify them offline later',
  ],
  reread: ['Volver a leer', 'Read again'],
  another: ['Elegir otra', 'Choose another'],
  columns: ['Columnas', 'Columns'],
  correctColumns: ['Corregir las columnas', 'Correct the columns'],
  unused: [(names: string) => `Sin usar: ${names}`, (names) => `Not used: ${names}`],
  noColumn: ['Ninguna', 'None'],
  column: [(number: number) => `Columna ${number}`, (number) => `Column ${number}`],
  sheet: ['Hoja', 'Sheet'],
  headerLine: ['Fila de los encabezados (0 si no hay)', 'Row of the headings (0 if none)'],
  again: ['Enviar también las que ya se enviaron', 'Also send those that were sent before'],
  send: [counted('fila', 'filas'), counted('row', 'rows')],
  sendFiles: [counted('archivo', 'archivos'), counted('file', 'files')],
  go: ['Enviar', 'Send'],
  noPrice: ['El proveedor no publica precios.', 'The provider publishes no prices.'],
  leftOut: ['Las filas con problemas no se envían.', 'Rows with problems are not sent.'],
  needsPerson: ['Falta que alguien inicie sesión.', 'Somebody must sign in first.'],
  nothingToSend: ['No hay nada que enviar.', 'There is nothing to send.'],
  line: ['Fila', 'Row'],
  result: ['Estado', 'State'],
  case: ['Caso', 'Case'],
  copyLink: ['Copiar el enlace', 'Copy the link'],
  onlyProblems: ['Solo las que tienen problemas', 'Only those with problems'],
  earlier: ['Lotes anteriores', 'Earlier batches'],
  batch: [(number: number) => `Lote ${number}`, (number) => `Batch ${number}`],
  progress: ['Avance', 'Progress'],
  pause: ['Pausar', 'Pause'],
  resume: ['Reanudar', 'Resume'],
  retry: ['Repetir las fallidas', 'Repeat the failed'],
  retryHint: [
    'Se envían de nuevo las filas que fallaron, y las que faltan. Si una falló sin respuesta, el proveedor puede tenerla ya y quedaría repetida.',
    'The rows that failed are sent again, with those that are left. If one failed with no answer, the provider may have it already and would then have it twice.',
  ],
  discard: ['Descartar lo no enviado', 'Discard what was not sent'],
  discardHint: [
    'Se borran las filas que nunca se enviaron, con sus datos. Los casos ya creados se conservan.',
    'The rows that were never sent are deleted, with their data. The cases already created are kept.',
  ],
  saveResult: ['Guardar el resultado', 'Save the result'],
  saveResultHint: [
    'Una hoja de cálculo con cada fila y su enlace, su veredicto o su error. Contiene datos personales.',
    'A spreadsheet with each row and its link, verdict or error. It holds personal data.',
  ],
  unfinished: [
    (number: number, rows: string) => `El lote ${number} está en pausa, con ${rows}.`,
    (number, rows) => `Batch ${number} is paused, with ${rows}.`,
  ],
  open: ['Abrir el lote', 'Open the batch'],
});
