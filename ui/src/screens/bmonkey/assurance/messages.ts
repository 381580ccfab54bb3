import { phrases } from '../../../lib/i18n';

export const stages = phrases({
  started: ['Sin respuesta', 'No answer'],
  second_factor: ['Falta el segundo factor', 'Needs a second factor'],
  biometrics: ['Falta la selfie', 'Needs a selfie'],
  open: ['Sesión abierta', 'Session open'],
  closed: ['Cerrada', 'Closed'],
  expired: ['Vencido', 'Expired'],
  failed: ['Falló', 'Failed'],
});

export const signatures = phrases({
  verified: ['Firma verificada', 'Signature verified'],
  decoded: ['Solo decodificado', 'Only decoded'],
  invalid: ['No superó la verificación', 'Failed verification'],
});

export const methods: Partial<Record<string, string>> = phrases({
  pwd: ['Contraseña', 'Password'],
  sms: ['SMS', 'SMS'],
  email: ['Correo', 'Email'],
  totp: ['Aplicación (TOTP)', 'App (TOTP)'],
  push: ['Push', 'Push'],
  face: ['Rostro', 'Face'],
});

export const levels: Partial<Record<string, string>> = phrases({
  LoA1: ['Contraseña.', 'A password.'],
  LoA2: ['Contraseña y segundo factor.', 'A password and a second factor.'],
  LoA3: ['Contraseña, segundo factor y selfie.', 'A password, a second factor and a selfie.'],
});

export const t = phrases({
  simulated: [
    'Entre como ana@ejemplo.test, con la contraseña clave-simulada. Los códigos llegan a su teléfono.',
    'Sign in as ana@ejemplo.test, with the password clave-simulada. The codes reach her phone.',
  ],
  newSignIn: ['Probar un acceso', 'Try a sign-in'],
  hint: [
    'Vea qué nivel acredita Bmonkey. La contraseña, los códigos y la selfie no se guardan.',
    'See what level Bmonkey attests. The password, the codes and the selfie are not kept.',
  ],
  reference: ['Referencia de la persona', "The person's reference"],
  username: ['Usuario', 'User name'],
  password: ['Contraseña', 'Password'],
  required: ['Nivel exigido', 'Level required'],
  signIn: ['Iniciar sesión', 'Sign in'],
  oncePerMonth: [
    'Solo se cobra el primer acceso del mes de cada persona.',
    "Only a person's first sign-in of the month is charged.",
  ],
  factor: ['Segundo factor', 'Second factor'],
  sendCode: ['Enviar el código', 'Send the code'],
  code: ['Código', 'Code'],
  confirm: ['Confirmar', 'Confirm'],
  pushHint: [
    'La persona debe aprobar la notificación en su teléfono.',
    'The person must approve the notification on their phone.',
  ],
  pushDone: ['Ya la aprobó', 'They have approved it'],
  pushPending: ['Bmonkey aún no tiene la aprobación.', 'Bmonkey does not have the approval yet.'],
  stepUp: ['Elevar a LoA3', 'Step up to LoA3'],
  level: ['Nivel (acr)', 'Level (acr)'],
  methods: ['Métodos (amr)', 'Methods (amr)'],
  token: ['Token', 'Token'],
  ends: ['Vence', 'Expires'],
  meets: [
    (level: string) => `Acredita el nivel exigido, ${level}.`,
    (level) => `It attests the level required, ${level}.`,
  ],
  fallsShort: [
    (level: string) => `No acredita el nivel exigido, ${level}.`,
    (level) => `It does not attest the level required, ${level}.`,
  ],
  inspect: ['Consultar la sesión', 'Inspect the session'],
  close: ['Cerrar la sesión', 'Close the session'],
  history: ['Historial', 'History'],
  machine: ['Token de máquina', 'Machine token'],
  machineHint: [
    'Para un servicio de su organización. Se muestra una vez y no se guarda.',
    "For one of your organisation's services. It is shown once and not kept.",
  ],
  scope: ['Alcance (opcional)', 'Scope (optional)'],
  issue: ['Emitir el token', 'Issue the token'],
  copyToken: ['Copiar el token', 'Copy the token'],
});
