// An organisation's own workspace, against scripted providers.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { Desktop } from '../support/desktop.js';
import { documentData, KEY, PEM, withIdg } from '../support/idg.js';
import { write } from '../support/samples.js';
import { ACCOUNT, answer, requestArguments } from '../support/soyio.js';
import { freePort } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

const MARKUP = '<img src=x onerror="document.title=1"><b>negrita</b>';

test("an organisation's providers", async (t) => {
  const desktop = await Desktop.start(t);
  const cli = new Cli(t, { ...desktop.env, COTEJO_HOME: undefined });
  await cli.ok('init');
  await cli.set('callbacks', { listen: `127.0.0.1:${await freePort()}` });
  const { idg } = await withIdg(t, cli);
  await cli.set('idg', { private_key: null });
  const window = await Window.open(desktop);

  await t.test("IDG's key is pasted or imported, and a wrong one is named", async () => {
    await window.go('Ajustes');
    await window.click('IDG', 'main');
    const publicKey = KEY.publicKey.export({ type: 'spki', format: 'pem' });
    await window.type('Clave privada', `${publicKey.replaceAll('\n', '')}${KEYS.enter}`);
    await window.sees('es una clave pública');
    await window.screenshot('settings-idg-wrong-key-es');
    await window.click('Importar la clave');
    await desktop.answerDialog(
      write(desktop.home, 'claves/idg.pem', `\ufeff${PEM.replaceAll('\n', '\r\n')}`),
    );
    await window.sees('Clave comprobada y guardada');
    await window.click('Probar conexión');
    await window.sees('Funciona');
    assert.doesNotMatch(await window.text(), /es una clave pública/);
    await window.screenshot('settings-idg-tested-es');
  });

  await t.test("a provider's markup is shown as text", async () => {
    const opened = await idg.link(MARKUP);
    await opened.finish({
      blacklist: [[MARKUP, ` Names: [${MARKUP}]`]],
      liveness: { selfie: 'data:image/svg+xml;base64,PHN2Zy8+', similarity: 0.9 },
      document_data: documentData({
        first_name: MARKUP,
        address: `${MARKUP}${'x'.repeat(300)}`,
        [MARKUP]: MARKUP,
      }),
    });
    await window.go('Casos');
    await window.sees('Coincidencias en listas');
    await window.screenshot('case-markup-es');
    assert.ok((await window.text('article')).split(MARKUP).length > 8);
    const parsed =
      'return [document.title, document.querySelectorAll("main b, main img:not([src^=\'data:image/jpeg\'])").length]';
    assert.deepEqual(await window.script(parsed), ['Cotejo', 0]);
    assert.deepEqual(await window.overflowing(), []);
  });

  await t.test('Home lists a link that is about to expire, and one that has', async () => {
    for (const [reference, ms] of [
      ['Pronto', 3600_000],
      ['Tarde', -1000],
    ]) {
      idg.expireAt = new Date(Date.now() + ms).toISOString();
      await idg.link(reference);
    }
    await window.go('Inicio');
    await window.sees(/Enlaces que vencen en un día[^]*Pronto[^]*Por repetir[^]*Tarde/);
    await window.screenshot('home-expiring-es');
    await window.click('Tarde');
    await window.sees('venció sin que la persona terminara', 'Emitir un enlace nuevo');
    await window.screenshot('case-expired-es');
  });

  await t.test(
    "with no address that Soyio can reach, the window's own polling brings the result",
    async () => {
      const sandbox = cli.start(
        'sandbox',
        '--listen',
        '127.0.0.1:0',
        '--callbacks',
        `http://127.0.0.1:${await freePort()}`,
      );
      await cli.set('soyio', (await sandbox.printed()).settings.soyio);
      const opened = await cli.ok(...requestArguments('Sin webhook', ACCOUNT));
      await window.click('En espera');
      await window.click('Sin webhook');
      await answer(opened.link, 'clean');
      await window.sees('FABIÁN DEMO INVENTADO', 'Ver la evidencia archivada');
    },
  );
});
