import { counted, phrases } from '../../lib/i18n';

export const t = phrases({
  consent: ['Consentimiento', 'Consent'],
  holder: ['Titular', 'Holder'],
  accounts: ['Cuentas', 'Accounts'],
  scopes: ['Permite', 'Allows'],
  'accounts.debit': ['Debitar de estas cuentas', 'Debiting these accounts'],
  offline_access: [
    'Renovarlo sin que la persona vuelva a entrar',
    'Refreshing it without the person signing in again',
  ],
  notStated: ['El token no lo dice', 'The token does not say'],
  parties: ['Entidades', 'Parties'],
  between: [
    (pcp: string, client: string) => `Del PCP ${pcp} al cliente ${client}`,
    (pcp, client) => `From PCP ${pcp} to client ${client}`,
  ],
  until: ['Vigente hasta', 'Valid until'],
  unlessRefreshed: ['si no se renueva antes', 'unless it is refreshed first'],
  byTheRule: ['según la regla de los 90 días; el PCP no lo dice', 'by the 90-day rule; the PCP does not say'],
  refreshedAt: ['Últimos tokens', 'Latest tokens'],
  trace: ['Traza en el PCP', "The PCP's trace"],
  endsSoon: [
    (time: string) => `Vence el ${time} por falta de uso. Renuévelo para conservarlo.`,
    (time) => `It ends on ${time} for lack of use. Refresh it to keep it.`,
  ],
  stray: [
    (time: string) =>
      `El ${time} un navegador volvió con un state desconocido, y se ignoró. Si era esta persona, el PCP no devuelve el state: compruébelo en Consentimientos.`,
    (time) =>
      `On ${time} a browser came back with an unknown state, and was ignored. If it was this person, the PCP does not return the state: check it under Consents.`,
  ],
  refresh: ['Renovar', 'Refresh'],
  refreshed: ['Renovado: el plazo vuelve a empezar.', 'Refreshed: the period starts again.'],
  validate: ['Validar de nuevo', 'Validate again'],
  validated: ['Validado.', 'Validated.'],
  revoke: ['Revocar', 'Revoke'],
  revokeTitle: ['¿Revocar este consentimiento?', 'Revoke this consent?'],
  revokeHint: [
    'El PCP dejará de aceptar débitos con él. Para recuperarlo, la persona tendrá que autorizarlo otra vez.',
    'The PCP will stop accepting debits under it. To get it back, the person will have to allow it again.',
  ],
  askAgain: ['Pedirlo de nuevo', 'Ask for it again'],
  validation: ['Validación de los tokens', 'Validation of the tokens'],
  everyRule: ['Ver cada regla', 'See each rule'],
  playTheBank: [
    'La persona también puede revocarlo desde su banco.',
    'The person can also revoke it from their bank.',
  ],
  expected: ['Se espera', 'Expected'],
  seen: ['Se vio', 'Seen'],
  fix: ['Corrección', 'Fix'],
});

export const verdicts = phrases({
  pass: ['Cumple', 'Pass'],
  fail: ['No cumple', 'Fail'],
  manual: ['Por comprobar', 'To check'],
  skipped: ['Sin probar', 'Not tried'],
  holds: ['Manual: cumple', 'Manual: holds'],
  denied: ['Manual: no cumple', 'Manual: does not hold'],
});

export const tallies = phrases({
  fail: [counted('no cumple', 'no cumplen'), counted('fails', 'fail')],
  pass: [counted('cumple', 'cumplen'), counted('passes', 'pass')],
  manual: [counted('por comprobar', 'por comprobar'), counted('to check', 'to check')],
  skipped: [counted('sin probar', 'sin probar'), counted('not tried', 'not tried')],
});

export const check = phrases({
  title: ['Comprobar un banco', 'Check a bank'],
  intro: [
    'Prueba las reglas de MODO Conexiones contra el PCP de Ajustes, y revoca lo que obtenga. Inicie sesión con un usuario de prueba: suele bastar una vez.',
    "Tries MODO Conexiones' rules against the PCP in Settings, and revokes what it obtains. Sign in as a test user: once is usually enough.",
  ],
  cuit: ['CUIT del usuario de prueba', "The test user's CUIT"],
  start: ['Comprobar', 'Run the check'],
  simulated: [
    'Use 27-09900001-0, y entre como ana. Puede hacer que el banco incumpla una regla.',
    'Use 27-09900001-0, and sign in as ana. You can make the bank break a rule.',
  ],
  working: ['Probando las reglas…', 'Trying the rules…'],
  signIn: [
    (number: number): string =>
      number === 1
        ? 'Inicie sesión en el navegador que se abrió, y autorice.'
        : `El PCP anuló el intento anterior, como puede hacerlo. Inicie sesión otra vez (${number}.ª).`,
    (number) =>
      number === 1
        ? 'Sign in, in the browser that opened, and allow it.'
        : `The PCP voided the last attempt, as it may. Sign in again (number ${number}).`,
  ],
  copyLink: ['Copiar el enlace', 'Copy the link'],
  none: ['Aún no hay comprobaciones', 'No checks yet'],
  noneHint: [
    'Cada una queda guardada aquí, y se puede exportar para enviarla al PCP.',
    'Each is kept here, and can be exported to send to the PCP.',
  ],
  earlier: ['Comprobación', 'Check'],
  heading: [(pcp: string) => `PCP ${pcp}`, (pcp) => `PCP ${pcp}`],
  about: [
    (client: string, cuit: string) => `como cliente ${client}, con el CUIT ${cuit}`,
    (client, cuit) => `as client ${client}, with CUIT ${cuit}`,
  ],
  signIns: [counted('inicio de sesión', 'inicios de sesión'), counted('sign-in', 'sign-ins')],
  export: ['Exportar', 'Export'],
  stopped: ['La comprobación no terminó.', 'The check did not finish.'],
  unrevoked: ['Sus tokens siguen vigentes.', 'Its tokens are still live.'],
  fail: ['Reglas que no cumple', 'Rules that it breaks'],
  manual: ['Lo que debe comprobar usted', 'What you must check yourself'],
  skipped: ['Reglas sin probar', 'Rules that were not tried'],
  pass: ['Reglas que cumple', 'Rules that it meets'],
  answer: ['Responder', 'Answer'],
  change: ['Cambiar', 'Change'],
  note: ['Qué vio (opcional)', 'What you saw (optional)'],
  holds: ['Cumple', 'It holds'],
  denied: ['No cumple', 'It does not hold'],
});
