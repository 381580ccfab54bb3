import { counted, phrases } from '../../lib/i18n';

export const LEVELS = ['LoA1', 'LoA2', 'LoA3'];

export const pages = phrases({
  costs: ['Costos', 'Costs'],
  submissions: ['Envíos', 'Submissions'],
  templates: ['Plantillas', 'Templates'],
  assurance: ['Niveles de acceso', 'Assurance'],
  holder: ['Titular', 'Holder'],
});

export const shared = phrases({
  selfie: ['Selfie', 'Selfie'],
  document: ['Foto del documento', 'Photo of the document'],
  addressOf: [(name: string) => `${name}: dirección`, (name) => `${name}: address`],
  useAddresses: ['Usar direcciones (URL)', 'Use addresses (URLs)'],
  useFiles: ['Usar archivos', 'Use files'],
  useSamples: ['Usar fotos de ejemplo', 'Use sample photos'],
});

export const costs = phrases({
  none: ['Aún no se ha gastado nada', 'Nothing has been spent yet'],
  noneHint: [
    'Cada operación de pago que haga desde aquí aparecerá con su mes.',
    'Each paid operation that you make from here will show under its month.',
  ],
  scope: [
    'Solo lo pedido desde este espacio de trabajo. «Informado» es lo que Bmonkey dijo haber debitado; «estimado», el precio de lista cuando no lo dijo.',
    'Only what was asked from this workspace. “Reported” is what Bmonkey said it debited; “estimated” is the list price where it did not say.',
  ],
  budget: ['Presupuesto del mes', "This month's budget"],
  spentOf: [
    (spent: string, limit: string) => `${spent} de ${limit}`,
    (spent, limit) => `${spent} of ${limit}`,
  ],
  noBudget: [
    'Sin presupuesto mensual, no hay aviso de gasto.',
    'With no monthly budget, there is no spending warning.',
  ],
  setBudget: ['Fijar el presupuesto', 'Set the budget'],
  operation: ['Operación', 'Operation'],
  calls: ['Veces', 'Times'],
  reported: ['Informado', 'Reported'],
  estimated: ['Estimado', 'Estimated'],
  total: ['Total', 'Total'],
  saved: [(amount: string) => `El reuso ahorró ${amount}.`, (amount) => `Reuse saved ${amount}.`],
  lost: [
    (amount: string) => `Intentar el reuso costó ${amount} de más.`,
    (amount) => `Trying reuse cost ${amount} extra.`,
  ],
  reuses: [counted('reuso concedido', 'reusos concedidos'), counted('reuse granted', 'reuses granted')],
  against: [
    (cost: string, full: string) => `${cost} con búsquedas y negativas, frente a ${full} en KYC completos.`,
    (cost, full) => `${cost} with searches and denials, against ${full} in full KYCs.`,
  ],
});

export const submissions = phrases({
  title: ['Envíos de toda la organización', "The whole organisation's submissions"],
  hint: [
    'Incluye los de otros sistemas. Bmonkey cobra cada página.',
    'Includes those from other systems. Bmonkey charges for each page.',
  ],
  list: ['Consultar la lista', 'Get the list'],
  none: ['Bmonkey no tiene envíos de su organización.', 'Bmonkey has no submissions from your organisation.'],
  reference: ['Referencia', 'Reference'],
  status: ['Estado en Bmonkey', 'Status at Bmonkey'],
  created: ['Fecha', 'Date'],
  completed: ['Verificado', 'Verified'],
  rejected: ['Rechazado', 'Rejected'],
  pending: ['En proceso', 'In progress'],
  openCase: [(number: number) => `Caso #${number}`, (number) => `Case #${number}`],
  subject: ['Identificador de la persona en Bmonkey', "The person's identifier at Bmonkey"],
  lookUp: ['Consultar la persona', 'Look the person up'],
  see: ['Ver', 'See'],
  reason: ['Motivo', 'Reason'],
  face: ['Semejanza del rostro', 'Face similarity'],
  liveness: ['Prueba de vida', 'Liveness'],
  reverify: ['Reverificar', 'Reverify'],
  reverifyHint: [
    'Abre un caso nuevo para la misma persona. Sin una selfie nueva, Bmonkey usa lo que ya tiene.',
    'It opens a new case for the same person. Without a new selfie, Bmonkey uses what it has.',
  ],
});

export const fieldKinds = phrases({
  text: ['Texto', 'Text'],
  date: ['Fecha', 'Date'],
  email: ['Correo', 'Email'],
  select: ['Lista', 'List'],
});

export const templates = phrases({
  none: ['Aún no hay plantillas', 'No templates yet'],
  hint: [
    'Una plantilla es el formulario de un KYC. Bmonkey no permite listarlas, así que aquí figuran las que usted crea o describe.',
    'A template is the form of a KYC. Bmonkey cannot list them, so these are the ones that you create or describe.',
  ],
  add: ['Nueva plantilla', 'New template'],
  copy: ['Partir de esta', 'Start from this one'],
  name: ['Nombre', 'Name'],
  code: ['Código', 'Code'],
  codeHint: ['Como persona-natural-v1.', 'Such as persona-natural-v1.'],
  label: ['Pregunta', 'Question'],
  key: ['Clave', 'Key'],
  automatic: ['automática', 'automatic'],
  kind: ['Tipo', 'Type'],
  required: ['Obligatorio', 'Required'],
  options: ['Opciones, separadas por comas', 'Options, separated by commas'],
  addField: ['Añadir un campo', 'Add a field'],
  removeField: ['Quitar el campo', 'Remove the field'],
  isLocal: ['Ya existe en Bmonkey', 'Bmonkey already has it'],
  isLocalHint: [
    'Solo se guarda aquí. El código y las claves deben ser los de Bmonkey.',
    "It is only kept here. The code and the keys must be Bmonkey's.",
  ],
  create: ['Crear en Bmonkey', 'Create at Bmonkey'],
  keep: ['Guardar aquí', 'Keep it here'],
});
