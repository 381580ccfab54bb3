import type { AuditTopic } from '../../lib/bindings';
import { counted, phrases } from '../../lib/i18n';
import type { AuditPage } from '../../lib/shell.svelte';

export const pages: Record<AuditPage, string> = phrases({
  log: ['Registro', 'Log'],
  evidence: ['Evidencia', 'Evidence'],
  backups: ['Respaldos', 'Backups'],
  retention: ['Conservación', 'Retention'],
});

export const topics: Record<AuditTopic, string> = phrases({
  cases: ['Casos', 'Cases'],
  decisions: ['Decisiones', 'Decisions'],
  documents: ['Documentos', 'Documents'],
  access: ['Consultas y exportaciones', 'Viewing and exports'],
  messages: ['Mensajes de proveedores', 'Provider messages'],
  settings: ['Ajustes', 'Settings'],
  custody: ['Respaldos y borrados', 'Backups and erasures'],
});

export const channels: Record<string, string | undefined> = phrases({
  window: ['Ventana', 'Window'],
  cli: ['Línea de comandos', 'Command line'],
  provider: ['Proveedor', 'Provider'],
  clock: ['Automático', 'Automatic'],
});

export const t = phrases({
  intact: ['Todo está íntegro', 'Everything is intact'],
  findings: [
    counted('hallazgo en la última comprobación', 'hallazgos en la última comprobación'),
    counted('finding in the last check', 'findings in the last check'),
  ],
  neverChecked: ['Aún no se ha comprobado la integridad', 'Integrity has not been checked yet'],
  weekly: [
    'Cada semana se revisan el registro y todos los archivos, mientras Cotejo está abierto.',
    'The log and every file are checked each week, while Cotejo is open.',
  ],
  entries: [counted('entrada', 'entradas'), counted('entry', 'entries')],
  checkpoints: [counted('punto de control', 'puntos de control'), counted('checkpoint', 'checkpoints')],
  files: [counted('archivo', 'archivos'), counted('file', 'files')],
  checkNow: ['Comprobar ahora', 'Check now'],
  withPack: ['Comparar con un paquete', 'Compare with a pack'],
  withPackHint: [
    'Comprueba además que el registro no se reescribió desde que se exportó ese paquete',
    'Also checks that the log was not rewritten since that pack was exported',
  ],

  search: ['Buscar', 'Search'],
  searchHint: ['Oficial, #caso o huella', 'Officer, #case or digest'],
  topic: ['Tipo', 'Kind'],
  any: ['Todos', 'All'],
  export: ['Exportar', 'Export'],
  exportTitle: ['Exportar el registro', 'Export the log'],
  exportHint: [
    'Incluye todas las entradas que cumplen los filtros, con sus huellas. La exportación queda registrada.',
    'It has every entry that fits the filters, with its hash. The export is logged.',
  ],
  when: ['Cuándo', 'When'],
  who: ['Quién', 'Who'],
  what: ['Qué', 'What'],
  about: ['Sobre', 'About'],
  entry: [(seq: number) => `Entrada ${seq}`, (seq) => `Entry ${seq}`],
  case: [(number: number) => `Caso #${number}`, (number) => `Case #${number}`],
  subject: ['Identificador', 'Identifier'],
  hash: ['Huella', 'Hash'],
  previous: ['Huella anterior', 'Previous hash'],
  noMatch: ['Ninguna entrada coincide', 'No entry matches'],
  noMatchHint: ['Amplíe las fechas o quite algún filtro.', 'Widen the dates, or drop a filter.'],
});
