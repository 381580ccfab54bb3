import { phrases } from '../../lib/i18n';

export const t = phrases({
  language: ['Idioma', 'Language'],
  welcome: ['Le damos la bienvenida a Cotejo', 'Welcome to Cotejo'],
  pitch: [
    'Pida aprobaciones, archive los documentos y demuestre años después, aun sin conexión, qué se aprobó.',
    'Request approvals, archive the documents, and prove years later, even offline, what was approved.',
  ],
  demo: ['Probar la demostración', 'Try the demo'],
  demoHint: [
    'Con proveedores simulados y personas ficticias. No necesita cuenta ni red.',
    'With simulated providers and fictitious people. It needs no account or network.',
  ],
  setUp: ['Configurar mi organización', 'Set up my organisation'],
  setUpHint: [
    'Crea un espacio de trabajo cifrado en este equipo, aparte de la demostración.',
    'Creates an encrypted workspace on this computer, apart from the demo.',
  ],
  retry: ['Volver a intentar', 'Try again'],
  cannotOpen: ['No se pudo abrir el espacio de trabajo', 'The workspace could not be opened'],
  step: [(step: number) => `Paso ${step} de 2`, (step) => `Step ${step} of 2`],
  keyTitle: ['Guarde su clave de recuperación', 'Keep your recovery key'],
  keyHint: [
    'Todo se cifra con esta clave. Si este equipo se pierde o se cambia, es la única forma de abrir sus datos: nadie puede reponerla. Imprímala y guárdela bajo llave.',
    'Everything is encrypted with this key. If this computer is lost or replaced, it is the only way to open your data: nobody can reissue it. Print it and lock it away.',
  ],
  print: ['Imprimir', 'Print'],
  kept: ['Ya la guardé', 'I have kept it'],
  confirmTitle: ['Confirme que la tiene', 'Confirm that you have it'],
  confirmHint: [
    'Después de este paso, Cotejo no volverá a mostrarla.',
    'After this step, Cotejo will not show it again.',
  ],
  ending: [
    (count: number) => `Los últimos ${count} caracteres de la clave`,
    (count) => `The key's last ${count} characters`,
  ],
  wrongEnding: [
    'No coinciden. Mire su copia, o vuelva atrás para ver la clave.',
    'They do not match. Look at your copy, or go back to see the key.',
  ],
  officer: ['Su nombre', 'Your name'],
  officerHint: [
    'Figurará en la auditoría junto a lo que usted haga.',
    'The audit log will show it beside what you do.',
  ],
  create: ['Crear el espacio de trabajo', 'Create the workspace'],
  remember: ['Guardar la clave en el llavero de este equipo', "Keep the key in this computer's keychain"],
  rememberHint: ['Si no, habrá que escribirla en cada inicio.', 'Otherwise it must be typed at each start.'],
  locked: ['El espacio de trabajo está bloqueado', 'The workspace is locked'],
  lockedHint: [
    'El llavero de este equipo no entregó la clave. Sus datos siguen aquí: escriba la clave de recuperación que guardó al configurar Cotejo.',
    "This computer's keychain did not provide the key. Your data is still here: type the recovery key that you kept when setting Cotejo up.",
  ],
  recoveryKey: ['Clave de recuperación', 'Recovery key'],
  anySpelling: ['Da igual mayúsculas, minúsculas o espacios.', 'Case and spaces do not matter.'],
  unlock: ['Desbloquear', 'Unlock'],
});
