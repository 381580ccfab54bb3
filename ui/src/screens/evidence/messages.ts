import { counted, phrases } from '../../lib/i18n';

export const t = phrases({
  ofPeriod: ['Paquete de un período', 'Pack of a period'],
  ofPeriodHint: [
    'Los casos en que ocurrió algo en esos días y los documentos archivados en ellos. Sin fechas, va todo. Para un caso o una lista filtrada, use Exportar en Casos.',
    'The cases in which anything happened in those days, and the documents archived in them. Leave the dates blank to include everything. For one case or a filtered list, use Export in Cases.',
  ],
  pack: ['Paquete de evidencia', 'Evidence pack'],
  contents: [
    'Un ZIP firmado con los originales, los mensajes del proveedor, las decisiones, la auditoría y un certificado por caso. El auditor lo comprueba sin instalar nada. Lleva datos personales sin cifrar.',
    "A signed ZIP with the originals, the provider's messages, the decisions, the audit entries and a certificate for each case. An auditor checks it with nothing installed. It holds personal data, unencrypted.",
  ],
  cases: [counted('caso', 'casos'), counted('case', 'cases')],
  documents: [counted('documento', 'documentos'), counted('document', 'documents')],
  nothing: ['No hay nada que exportar.', 'There is nothing to export.'],
  export: ['Exportar paquete', 'Export pack'],
  key: ['Clave pública de firma', 'Public signing key'],
  keyHint: [
    'Désela al auditor por un medio distinto del paquete, como un oficio. Con ella sabrá que el paquete es suyo y que nadie lo cambió. No es secreta.',
    'Give it to the auditor by other means than the pack, such as a letter. With it they know that a pack is yours and that nobody changed it. It is not secret.',
  ],
});
