import { phrases } from './i18n';

/** Words that several screens share. */
export const common = phrases({
  home: ['Inicio', 'Home'],
  verify: ['Verificar', 'Verify'],
  documents: ['Documentos', 'Documents'],
  request: ['Nueva solicitud', 'New request'],
  cases: ['Casos', 'Cases'],
  consents: ['Consentimientos', 'Consents'],
  bmonkey: ['Bmonkey', 'Bmonkey'],
  settings: ['Ajustes', 'Settings'],
  back: ['Atrás', 'Back'],
  cancel: ['Cancelar', 'Cancel'],
  close: ['Cerrar', 'Close'],
  copy: ['Copiar', 'Copy'],
  copied: ['Copiado', 'Copied'],
  loading: ['Cargando…', 'Loading…'],
  showMore: ['Mostrar más', 'Show more'],
  chooseFiles: ['Elegir archivos', 'Choose files'],
  chooseFolder: ['Elegir carpeta', 'Choose folder'],
  openSettings: ['Abrir Ajustes', 'Open Settings'],
  fileDigest: ['SHA-256 del archivo', 'SHA-256 of the file'],
  ledgerDigest: ['Huella en AGETIC', 'Digest at AGETIC'],
  idCard: [(ci: string) => `CI ${ci}`, (ci) => `ID card ${ci}`],
});
