import { phrases } from '../../lib/i18n';

export const t = phrases({
  provider: ['Proveedor', 'Provider'],
  notSetUp: [(name: string) => `${name} aún no está configurado`, (name) => `${name} is not set up yet`],
  notSetUpHint: [
    (name: string) =>
      `Para enviar solicitudes hacen falta las credenciales que ${name} entregó a su organización.`,
    (name) => `Sending requests needs the credentials that ${name} gave your organisation.`,
  ],
  pcp: ['el banco o la billetera', 'the bank or wallet'],
  sharedReference: ['Referencia', 'Reference'],
  sharedReferenceHint: [
    (name: string) => `Su número de cliente o de expediente. ${name} también la verá.`,
    (name) => `Your customer or file number. ${name} will see it too.`,
  ],
  createLink: ['Crear el enlace', 'Create the link'],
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

export const modules = phrases({
  document: ['Captura del documento', 'Document capture'],
  documentHint: ['La persona lo fotografía e IDG lo lee.', 'The person photographs it and IDG reads it.'],
  sanctions: ['Listas de sanciones', 'Sanctions lists'],
  sanctionsHint: [
    'Busca su nombre en listas de sanciones y PEP.',
    'Looks their name up in sanctions and PEP lists.',
  ],
  liveness: ['Prueba de vida', 'Liveness'],
  livenessHint: ['La persona se toma una selfie en vivo.', 'The person takes a live selfie.'],
  face_match: ['Comparación de rostro', 'Face match'],
  face_matchHint: ['Compara la selfie con el documento.', 'Compares the selfie with the document.'],
});

export const idg = phrases({
  modules: ['Qué se comprueba', 'What is checked'],
  versionOne: [
    'Su cuenta usa la versión 1 del enlace, que siempre comprueba todo.',
    'Your account uses version 1 of the link, which always checks everything.',
  ],
  names: ['Nombre que se buscará en las listas', 'Name to look up in the lists'],
  first_name: ['Primer nombre', 'First name'],
  second_name: ['Segundo nombre (opcional)', 'Second name (optional)'],
  first_last_name: ['Primer apellido', 'First surname'],
  second_last_name: ['Segundo apellido (opcional)', 'Second surname (optional)'],
  pictures: ['Fotos que usted aporta para comparar', 'Photos that you supply for the comparison'],
  doc: ['Foto del documento', 'Photo of the document'],
  selfie: ['Selfie', 'Selfie'],
  pictureHint: ['Elija o suelte un JPEG o PNG de hasta 10 MB', 'Choose or drop a JPEG or PNG of up to 10 MB'],
  dualModeHint: ['Cámbielo solo si IDG se lo indica.', 'Change it only if IDG tells you to.'],
  dualMode: ['Modo dual del lector de documentos', "The document reader's dual mode"],
  asInPortal: ['Como en el portal de IDG', "As in IDG's portal"],
  on: ['Activado', 'On'],
  off: ['Desactivado', 'Off'],
});

export const soyio = phrases({
  template: ['Plantilla', 'Template'],
  chooseTemplate: ['Elija qué se le pide a la persona', 'Choose what is asked of the person'],
  loading: ['Consultando las plantillas en Soyio…', 'Asking Soyio for the templates…'],
  reload: ['Volver a cargar las plantillas', 'Load the templates again'],
  noTemplates: [
    'Su cuenta no tiene plantillas. Indique a Soyio qué datos necesita, para qué y por cuánto tiempo.',
    'Your account has no templates. Tell Soyio what data you need, what for and for how long.',
  ],
  noPurpose: ['Sin finalidad declarada', 'No stated purpose'],
  lasts: [(time: string) => `El consentimiento dura ${time}.`, (time) => `The consent lasts ${time}.`],
  verifies: [(checks: string) => `Se verifica con ${checks}.`, (checks) => `Verified by ${checks}.`],
  email: ['Correo de la persona', "The person's email"],
  matchers: ['Datos que deben coincidir (opcional)', 'Data that must match (optional)'],
  matchersHint: [
    'Si alguno difiere de su cédula, la solicitud falla y no se comparte nada.',
    'If any differs from their card, the request fails and nothing is shared.',
  ],
  name: ['Nombres', 'Given names'],
  last_name: ['Apellidos', 'Surnames'],
  rut: ['RUT', 'RUT'],
  date_of_birth: ['Fecha de nacimiento', 'Date of birth'],
  dateExample: ['día/mes/año', 'day/month/year'],
  sentAs: ['Soyio recibirá:', 'Soyio will get:'],
  testing: ['Opciones de prueba', 'Test options'],
  forceError: ['Forzar un error', 'Force an error'],
  noError: ['Ninguno', 'None'],
});

export const modo = phrases({
  cuit: ['CUIT o CUIL del titular', "The holder's CUIT or CUIL"],
  cuitHint: [
    'Si inicia sesión otra persona, el consentimiento se rechaza.',
    'If someone else signs in, the consent is refused.',
  ],
  what: [
    'La persona entra a su banco o billetera (el PCP), elige las cuentas y autoriza los débitos. El enlace dura un día.',
    'The person signs in to their bank or wallet (the PCP), picks the accounts and allows the debits. The link lasts a day.',
  ],
  simulated: [
    'Titulares simulados: Ana, 27-09900001-0, y Darío, 20-09900004-0.',
    'Simulated holders: Ana, 27-09900001-0, and Darío, 20-09900004-0.',
  ],
});
