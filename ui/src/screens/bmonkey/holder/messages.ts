import { phrases } from '../../../lib/i18n';

export const statuses: Partial<Record<string, string>> = phrases({
  awaiting_consent: ['Espera respuesta', 'Awaiting an answer'],
  granted: ['Aprobada', 'Approved'],
  denied: ['Rechazada', 'Rejected'],
  expired: ['Vencida', 'Expired'],
});

export const t = phrases({
  intro: [
    'Lo que ve y puede hacer la persona titular de una billetera. Sirve para probar su recorrido.',
    "What a wallet's holder sees and can do. It is for trying out their journey.",
  ],
  inProduction: [
    'En producción no se puede aprobar ni registrar passkeys desde aquí: eso lo hace la persona.',
    'In production, approving and enrolling passkeys are not offered here: the person does those.',
  ],
  simulated: [
    'El token de Ana es sandbox-wallet-ana. Sus enlaces de consentimiento llegan a su teléfono.',
    "Ana's token is sandbox-wallet-ana. Her consent links reach her phone.",
  ],
  wallet: ['Billetera', 'Wallet'],
  token: ['Token de sesión de la billetera', "The wallet's session token"],
  open: ['Abrir la billetera', 'Open the wallet'],
  withPasskey: ['Entrar con la passkey', 'Sign in with the passkey'],
  close: ['Cerrar la billetera', 'Close the wallet'],
  refresh: ['Actualizar', 'Refresh'],
  balance: [(amount: string) => `Saldo: ${amount}`, (amount) => `Balance: ${amount}`],
  grants: ['Accesos vigentes', 'Active grants'],
  ledger: ['Movimientos', 'Ledger'],
  passkeys: ['Passkeys', 'Passkeys'],
  nothing: ['No hay.', 'None.'],
  revoke: ['Revocar', 'Revoke'],
  enrol: ['Registrar una passkey de prueba', 'Enrol a test passkey'],
  until: [(time: string) => `Hasta el ${time}`, (time) => `Until ${time}`],
  request: ['Solicitud recibida', 'A request received'],
  link: ['Enlace de consentimiento, o su token', 'The consent link, or its token'],
  view: ['Ver la solicitud', 'View the request'],
  requester: ['Quién pide', 'Who asks'],
  purpose: ['Para qué', 'What for'],
  claims: ['Datos', 'Data'],
  level: ['Nivel', 'Level'],
  status: ['Estado', 'Status'],
  ends: ['Vence', 'Expires'],
  approve: ['Aprobar', 'Approve'],
  reject: ['Rechazar', 'Reject'],
  approveHint: [
    'Aprobar exige la billetera abierta, y se cobra a quien pidió.',
    'Approving needs the wallet open, and is charged to whoever asked.',
  ],
});
