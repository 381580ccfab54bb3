// MODO in the demo. The pictures land in tests/output.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import { ACCOUNTS, Bank, inTheApp, onTheWeb } from '../support/modo.js';
import { KEYS, Window } from '../support/window.js';

test('MODO', async (t) => {
  const desktop = await Desktop.start(t);
  const window = await Window.open(desktop, '--demo');
  await window.sees('Inicio');
  const bank = new Bank((await window.invoke('show_settings', { section: 'modo' })).values);

  async function ask(reference) {
    await window.go('Inicio');
    await window.go('Nueva solicitud');
    await window.click('MODO', 'main');
    await window.type('Referencia', reference);
    await window.type('CUIT', `27-09900001-0${KEYS.enter}`);
    await window.click('Abrir en el navegador');
    return desktop.nextOpened();
  }

  await t.test('a consent is given, shown in words, refreshed and revoked', async () => {
    await window.go('Nueva solicitud');
    await window.click('MODO', 'main');
    await window.type('CUIT', `27-09900001-1${KEYS.enter}`);
    await window.sees('dígito verificador');
    await window.look('modo-form-es');
    const link = await ask('Socia 0012');
    await window.look('modo-link-es');
    await onTheWeb(link);
    await window.sees('CUIT 27-09900001-0', ...ACCOUNTS, 'Debitar de estas cuentas', 'Vigente', '17 cumplen');
    await window.go('Casos');
    await window.look('modo-case-es', 1);

    await window.go('Consentimientos');
    await window.sees('Traza en el PCP');
    const trace = async () => (await window.text()).match(/Traza en el PCP\s+(\w{16})/)[1];
    const before = await trace();
    await window.click('Renovar');
    await window.sees('Renovado', '18 cumplen');
    assert.notEqual(await trace(), before);
    await window.look('modo-consent-es');

    await window.click('Revocar', '.detail');
    await window.screenshot('modo-revoke-es');
    assert.equal((await bank.linked()).length, 1);
    await window.click('Revocar');
    await window.sees('Pedirlo de nuevo');
    assert.deepEqual(await bank.linked(), []);
    await window.look('modo-revoked-es');
  });

  await t.test('another holder, a wrong state, and a consent near its end', async () => {
    await inTheApp(await ask('Socia 0013'), 'dario');
    await window.sees('no es titular de ese CUIT');
    await window.look('modo-mismatch-es');
    await bank.stage('state');
    const link = await ask('Socia 0014');
    await inTheApp(link);
    await window.sees('state desconocido');
    await bank.stage('refresh_life', 'claim_accounts');
    await inTheApp(link);
    await window.sees('2 no cumplen');
    await window.go('Inicio');
    await window.sees('1 consentimiento de MODO vence');
    await window.look('modo-home-es');
    await window.click('Ver el más próximo');
    await window.sees('Renuévelo para conservarlo', 'Fije en 90 días');
    await window.look('modo-ending-es', 1);
  });

  await t.test('the PCP check: cancelled, run, answered and exported', async () => {
    await window.click('Comprobar un banco');
    await window.sees('Aún no hay comprobaciones');
    await window.look('modo-check-empty-es');
    await window.type('CUIT', `27099000010${KEYS.enter}`);
    await desktop.nextOpened();
    await window.sees('Inicie sesión en el navegador');
    await window.click('Cancelar');
    await window.sees('Se canceló la comprobación', '26 sin probar');

    await bank.stage('rotation');
    await window.click('Comprobar');
    await onTheWeb(await desktop.nextOpened());
    await window.sees('1 no cumple · 26 cumplen · 3 por comprobar · 1 sin probar', 'Active la rotación');
    await window.click('Responder: Segundo factor');
    await window.type('Qué vio', 'Pidió un código por SMS');
    await window.screenshot('modo-answer-es');
    await window.click('Cumple');
    await window.sees('Manual: cumple', '2 por comprobar');
    await window.look('modo-check-es', 0.15);

    const path = join(desktop.home, 'informe.html');
    await window.click('Exportar');
    await desktop.answerDialog(path);
    await window.sees(`Guardado en ${path}`);
    assert.match(readFileSync(path, 'utf8'), /Active la rotación[^]*Pidió un código por SMS/);
  });

  await t.test('in English, and dark', async () => {
    await window.go('Ajustes');
    await window.click('Oscuro');
    await window.click('English');
    await window.go('Consents');
    await window.click('See each rule');
    await window.look('modo-consent-en', 0.3);
    await window.click('Check a bank');
    await window.sees('Rules that it breaks');
    await window.look('modo-check-en');
  });
});
