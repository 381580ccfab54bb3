import { phrases } from '../../lib/i18n';

export const t = phrases({
  intro: [
    'Aprobación de documentos con Ciudadanía Digital (AGETIC, Bolivia).',
    'Document approval with Ciudadanía Digital (AGETIC, Bolivia).',
  ],
  notSetUp: ['AGETIC aún no está configurado', 'AGETIC is not set up yet'],
  notSetUpHint: [
    'Para pedir aprobaciones hacen falta las credenciales que AGETIC entregó a su organización.',
    'Requesting approvals needs the credentials that AGETIC gave your organisation.',
  ],
  who: ['Quién aprueba', 'Who approves'],
  what: ['Qué aprueba', 'What they approve'],
  limits: [
    (count: number, size: string) =>
      `Suelte aquí ${count === 1 ? 'un PDF o JSON' : `hasta ${count} PDF o JSON`}, de ${size} como máximo${count === 1 ? '' : ' en total'}.`,
    (count, size) =>
      `Drop ${count === 1 ? 'one PDF or JSON file' : `up to ${count} PDF or JSON files`} here, of at most ${size}${count === 1 ? '' : ' in all'}.`,
  ],
  fromArchive: ['Elegir de lo archivado', 'Choose from the archive'],
  searchArchive: ['Buscar un documento', 'Search for a document'],
  nothingArchived: ['No hay documentos que mostrar.', 'There are no documents to show.'],
  remove: ['Quitar', 'Remove'],
  description: ['Descripción', 'Description'],
  descriptionHint: [
    'La persona la leerá antes de aprobar, y quedará en el registro de AGETIC.',
    "The person reads it before approving, and AGETIC's ledger keeps it.",
  ],
  reference: ['Referencia interna (opcional)', 'Internal reference (optional)'],
  referenceHint: [
    'Su número de expediente, por ejemplo. No se envía.',
    'Your file number, for example. It is not sent.',
  ],
  send: ['Enviar a AGETIC', 'Send to AGETIC'],
  needsPerson: ['Falta que la persona inicie sesión.', 'The person has yet to sign in.'],
  needsDocument: ['Falta elegir un documento.', 'A document has yet to be chosen.'],
  another: ['Crear otra solicitud', 'Create another request'],
});
