import { phrases } from '../../../lib/i18n';

export const documentTypes = phrases({
  CC: ['Cédula de ciudadanía', 'Citizen ID card'],
  CE: ['Cédula de extranjería', 'Foreigner ID card'],
  TI: ['Tarjeta de identidad', "Minor's ID card"],
  PA: ['Pasaporte', 'Passport'],
  PPT: ['Permiso por protección temporal', 'Temporary protection permit'],
});

export const claims = phrases({
  full_name: ['Nombre completo', 'Full name'],
  document: ['Número de documento', 'Document number'],
  address: ['Domicilio', 'Address'],
});

export const channels = phrases({
  push: ['Notificación push', 'Push notification'],
  email: ['Correo', 'Email'],
});

export const t = phrases({
  lookFirst: ['Primero, busque la billetera de la persona', 'First, look for their wallet'],
  lookFirstHint: [
    'Si otra entidad ya verificó a la persona, reusar esa identidad cuesta menos de la mitad.',
    'If another organisation has verified the person, reusing that identity costs less than half.',
  ],
  simulated: [
    'Tienen billetera las cédulas 9900001 y 9900004. En un KYC, 9900005, 9900006 y 9900007 fallan.',
    'ID cards 9900001 and 9900004 have a wallet. In a KYC, 9900005, 9900006 and 9900007 fail.',
  ],
  documentType: ['Tipo de documento', 'Document type'],
  documentId: ['Número', 'Number'],
  look: ['Buscar billetera', 'Look for a wallet'],
  skip: ['Ir directo al KYC completo', 'Go straight to a full KYC'],
  restart: ['Empezar de cero', 'Start afresh'],
  paths: ['Cómo verificar', 'How to verify'],
  reuse: ['Reusar su billetera', 'Reuse their wallet'],
  reuseHint: [
    (now: number, later: number) => `${now} al pedirlo y ${later} solo si acepta.`,
    (now, later) => `${now} on asking, and ${later} only if they agree.`,
  ],
  walletLevel: [(level: string) => `Acredita ${level}.`, (level) => `It attests ${level}.`],
  walletUntil: [(time: string) => `Vale hasta el ${time}.`, (time) => `Valid until ${time}.`],
  unknownOrigin: ['Bmonkey no identifica quién la verificó.', 'Bmonkey does not know who verified it.'],
  noWallet: ['Este documento no tiene billetera.', 'This document has no wallet.'],
  kyc: ['KYC completo', 'Full KYC'],
  kycHint: [
    (plain: number) => `Formulario, selfie y documento. Sin biometría, ${plain}.`,
    (plain) => `A form, a selfie and the document. Without biometrics, ${plain}.`,
  ],
  privateReference: ['Su número de cliente o de expediente.', 'Your customer or file number.'],
  purpose: ['Finalidad', 'Purpose'],
  purposeHint: ['La persona la leerá antes de decidir.', 'The person reads it before deciding.'],
  claims: ['Datos que se piden', 'Data asked for'],
  level: ['Nivel mínimo', 'Least level'],
  channels: ['Aviso por', 'Notify by'],
  minutes: ['Plazo para responder, en minutos', 'Time to answer, in minutes'],
  ask: ['Pedir el reuso', 'Ask for reuse'],
  follows: [
    (number: number) => `KYC completo en lugar del caso #${number}.`,
    (number) => `A full KYC in place of case #${number}.`,
  ],
  template: ['Plantilla', 'Template'],
  chooseTemplate: ['Elija el formulario', 'Choose the form'],
  noTemplates: [
    'Un KYC responde a una plantilla, y aún no hay ninguna aquí.',
    'A KYC answers a template, and there is none here yet.',
  ],
  addTemplate: ['Crear una plantilla', 'Create a template'],
  optional: [(label: string) => `${label} (opcional)`, (label) => `${label} (optional)`],
  choose: ['Elija', 'Choose'],
  biometrics: ['Biometría', 'Biometrics'],
  with: [
    (price: string) => `Con selfie y documento · ${price}`,
    (price) => `With selfie and document · ${price}`,
  ],
  without: [(price: string) => `Sin biometría · ${price}`, (price) => `Without biometrics · ${price}`],
  submit: ['Enviar a Bmonkey', 'Send to Bmonkey'],
});
