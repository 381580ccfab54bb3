import assert from 'node:assert/strict';
import { readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import { mock } from '../support/http.js';
import { pdf, write } from '../support/samples.js';
import { binary, start, until } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

const reference = process.env.COTEJO_REFERENCE_DIR;

test('the shell', async (t) => {
  const desktop = await Desktop.start(t);
  const window = await Window.open(desktop, '--demo');
  const launchAgain = (...paths) => start(t, binary('cotejo-desktop'), paths, { env: desktop.env }).exit;
  await window.sees('4 documentos archivados');

  await t.test('a second launch hands its files to the first and exits', async () => {
    assert.equal(await launchAgain(write(desktop.home, 'segundo.pdf', pdf('Segundo'))), 0);
    await window.sees('1 archivado', 'segundo.pdf');
  });

  await t.test('a long import shows progress and can be cancelled', async () => {
    const folder = dirname(write(desktop.home, 'lote/a.pdf', pdf('Primero')));
    truncateSync(write(folder, 'b.pdf', pdf('Enorme')), 4 * 1024 ** 3);
    await launchAgain(folder);
    await window.sees('Archivando…', '1 de 2', 'de 4 GB');
    await window.click('Cancelar');
    await window.sees('1 archivado', 'Se canceló');
  });

  await t.test(
    'a protected PDF is previewed with its password',
    { skip: !reference && 'COTEJO_REFERENCE_DIR is unset' },
    async () => {
      const name = 'userpw-aes256-es.pdf';
      const passwords = readFileSync(join(reference, 'pdfs/PASSWORDS.tsv'), 'utf8');
      await launchAgain(join(reference, 'pdfs', name));
      await window.type('Contraseña del PDF', `otra${KEYS.enter}`);
      await window.sees('Esa no es la contraseña', 'Está protegido con contraseña');
      await window.screenshot('documents-password-es');
      await window.type('Contraseña del PDF', `${passwords.match(`${name}\t(\\S+)`)[1]}${KEYS.enter}`);
      await window.sees('Página 1 de');
    },
  );

  await t.test('the page can read no file that the user did not choose, and use no plugin', async () => {
    const secret = write(desktop.home, 'privado.pdf', pdf('Privado'));
    for (const path of [secret, `${desktop.home}/lote/../privado.pdf`]) {
      assert.equal((await window.invoke('import', { paths: [path] })).code, 'path_not_chosen');
    }
    for (const command of ['plugin:dialog|open', 'plugin:event|emit', 'plugin:window|close']) {
      assert.match(await window.invoke(command, {}), /not allowed/);
    }
  });

  await t.test('the page can neither reach the network, run inline script nor navigate away', async () => {
    const outside = await mock(t, () => [200, 'fuera']);
    await window.script(
      `window.blocked = new Set();
       document.addEventListener('securitypolicyviolation', (event) => window.blocked.add(event.effectiveDirective));
       fetch(arguments[0]).catch(() => {});
       new Image().src = arguments[0];
       document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));`,
      outside.url,
    );
    await until('three refusals', () => window.script('return window.blocked.size === 3'));
    await window.script('location.href = arguments[0]', outside.url);
    await window.go('Casos');
    await window.sees('Aún no hay casos');
    assert.deepEqual([outside.requests, await window.script('return window.ran')], [[], null]);
  });

  await t.test('the demo cannot be pointed at a real provider', async () => {
    const refusal = await window.invoke('save_settings', {
      section: 'agetic',
      changes: { approval_url: 'https://agetic.example/' },
    });
    assert.equal(refusal.code, 'invalid_setting');
  });
});
