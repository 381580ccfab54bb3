import { counted, phrases } from '../../lib/i18n';

export const t = phrases({
  none: ['Aún no hay ningún respaldo', 'There is no backup yet'],
  noneHint: [
    'Un respaldo es un solo archivo cifrado con todo. Se abre en cualquier equipo con la clave de recuperación.',
    'A backup is one encrypted file with everything. It opens on any computer with the recovery key.',
  ],
  last: [(time: string) => `Último respaldo: ${time}`, (time) => `Last backup: ${time}`],
  checked: [counted('archivo comprobado', 'archivos comprobados'), counted('file checked', 'files checked')],
  damaged: [counted('archivo dañado', 'archivos dañados'), counted('damaged file', 'damaged files')],
  now: ['Respaldar ahora', 'Back up now'],
  failed: [
    (time: string) => `El respaldo programado falló el ${time}.`,
    (time) => `The scheduled backup failed on ${time}.`,
  ],

  schedule: ['Respaldo programado', 'Scheduled backup'],
  scheduleHint: [
    'Se hace mientras Cotejo está abierto. Elija un disco externo o una carpeta de red: un respaldo en este equipo se pierde con él.',
    'It is made while Cotejo is open. Choose an external drive or a network folder: a backup on this computer is lost with it.',
  ],
  noFolder: ['Sin programar', 'Not scheduled'],
  next: [(time: string) => `Próximo: ${time}`, (time) => `Next: ${time}`],
  soon: ['Próximo: en unos segundos', 'Next: in a few seconds'],
  turnOff: ['Desactivar', 'Turn off'],
  every: ['Cada cuántos días', 'Days between backups'],
  copies: ['Copias que se conservan', 'Copies to keep'],
  copiesHint: [
    'Solo se eliminan las programadas, tras comprobar una nueva.',
    'Only scheduled ones are deleted, once a new one is checked.',
  ],

  restore: ['Restaurar un respaldo', 'Restore a backup'],
  restoreHint: [
    'Recupera todo el espacio de trabajo en este equipo. Necesita el archivo de respaldo y la clave de recuperación.',
    'It brings the whole workspace back on this computer. It needs the backup file and the recovery key.',
  ],
  elsewhere: ['Restaurar en otra carpeta', 'Restore into another folder'],
  elsewhereHint: [
    'Para ensayar la recuperación, o rescatar un archivo dañado. El espacio de trabajo abierto no se toca.',
    'To rehearse a recovery, or to rescue a damaged file. The open workspace is left alone.',
  ],
  chooseBackup: ['Elegir el respaldo', 'Choose the backup'],
  chooseDestination: ['Elegir el destino', 'Choose the destination'],
  recoveryKey: ['Clave de recuperación', 'Recovery key'],
  start: ['Restaurar', 'Restore'],
  restored: [
    (home: string, time: string) => `Restaurado en ${home}, tal como estaba el ${time}.`,
    (home, time) => `Restored into ${home}, as it was on ${time}.`,
  ],
  open: ['Abrir el espacio de trabajo', 'Open the workspace'],
});
