// Every screen and tab of the window, and how a user gets to each.
import assert from 'node:assert/strict';
import { KEYS } from './window.js';

const same = (...names) => Object.fromEntries(names.map((name) => [name.toLowerCase(), [name, name]]));
const PROVIDERS = same('IDG', 'Soyio', 'Bmonkey', 'MODO', 'AGETIC');

/** By the digit that opens it: its name, its title in Spanish and English, and its tabs. */
const SCREENS = [
  ['batches', ['Lotes', 'Batches']],
  ['home', ['Inicio', 'Home']],
  ['verify', ['Verificar', 'Verify']],
  ['documents', ['Documentos', 'Documents']],
  ['request', ['Nueva solicitud', 'New request'], PROVIDERS],
  ['cases', ['Casos', 'Cases']],
  ['consents', ['Consentimientos', 'Consents']],
  [
    'bmonkey',
    ['Bmonkey', 'Bmonkey'],
    {
      submissions: ['Envíos', 'Submissions'],
      templates: ['Plantillas', 'Templates'],
      assurance: ['Niveles de acceso', 'Assurance'],
      holder: ['Titular', 'Holder'],
    },
  ],
  [
    'audit',
    ['Auditoría', 'Audit'],
    {
      evidence: ['Evidencia', 'Evidence'],
      backups: ['Respaldos', 'Backups'],
      retention: ['Conservación', 'Retention'],
    },
  ],
  [
    'settings',
    ['Ajustes', 'Settings'],
    {
      review: ['Umbrales', 'Thresholds'],
      ...PROVIDERS,
      network: ['Red', 'Network'],
      callbacks: ['Recepción', 'Callbacks'],
    },
  ],
];

/** Calls `visit(name)` on each, and ends on the general settings. */
export async function eachScreen(window, language, visit) {
  const index = language === 'es' ? 0 : 1;
  for (const [digit, [screen, titles, tabs = {}]] of SCREENS.entries()) {
    await window.press(KEYS.control, `${digit}`);
    await window.settled();
    assert.equal(await window.text('main h1'), titles[index]);
    await visit(screen);
    // Until Bmonkey is set up, its screen has no tabs.
    if (!(await window.text('main fieldset'))) continue;
    for (const [tab, words] of Object.entries(tabs)) {
      await window.click(words[index], 'main');
      await visit(`${screen}-${tab}`);
    }
  }
  await window.click('General');
}
