// From nothing to a first result, pressing only what the steps on Home offer.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { Desktop } from '../support/desktop.js';
import { visit } from '../support/http.js';
import { freePort, until } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

async function newOrganisation(t, options) {
  const desktop = await Desktop.start(t, options);
  const cli = new Cli(t, { ...desktop.env, COTEJO_HOME: undefined });
  await cli.ok('init');
  cli.callbacks = `http://127.0.0.1:${await freePort()}`;
  await cli.set('callbacks', { listen: new URL(cli.callbacks).host });
  const window = await Window.open(desktop);
  const step = () => window.text('[aria-current=step]');
  const isAt = (words) =>
    until(
      async () => `"${words}" in: ${await step()}`,
      async () => (await step()).includes(words),
    );
  return { desktop, cli, window, isAt };
}

test('credentials, addresses, a test, a request and a decision', async (t) => {
  const { desktop, cli, window, isAt } = await newOrganisation(t);
  const sandbox = cli.start('sandbox', '--listen', '127.0.0.1:0', '--callbacks', cli.callbacks);
  const { idg } = (await sandbox.printed()).settings;

  await isAt('Elija con qué proveedor');
  await window.click('IDG', 'ol');
  await isAt('Las entrega IDG');
  await window.look('first-steps-credentials-es');
  await window.click('Abrir Ajustes', 'ol');
  await window.type('Dirección de la API', idg.base_url);
  await window.type('Clave privada', idg.private_key.replaceAll('\n', ''));
  await window.type('Identificador de cliente', `otro${KEYS.enter}`);
  await window.sees('Guardado');
  await window.look('first-steps-settings-es');
  await window.click('Seguir con los primeros pasos');

  await isAt(`${cli.callbacks}/callbacks/idg`);
  await window.sees('ningún resultado de IDG llegará');
  await window.look('first-steps-addresses-es');
  await window.click('Continuar sin buzón');
  await window.click('Probar conexión');
  await isAt('Falló');
  await window.look('first-steps-failed-es');
  await window.click('Abrir Ajustes', 'ol');
  await window.type('Identificador de cliente', `${idg.client_id}${KEYS.enter}`);
  await window.sees('Guardado');
  await window.click('Seguir con los primeros pasos');
  await window.click('Probar conexión');
  await isAt('Envíe la primera solicitud');

  await cli.set('idg', { timeout_seconds: 20 });
  await isAt('Pruebe la conexión');
  await cli.ok('settings', 'test', 'idg');
  await window.click('Nueva solicitud', 'ol');
  await window.type('Referencia', `Primera${KEYS.enter}`);
  await window.click('Abrir en el navegador');
  await window.go('Inicio');
  await isAt('aún no responde');
  await visit(await desktop.nextOpened(), { scenario: 'clean' });
  await isAt('Llegó la respuesta');
  await window.look('first-steps-answered-es');
  await window.click('Abrir el caso');
  await window.sees('Semejanza');
  await window.decide('a', 'Todo en orden');
  await window.go('Inicio');
  await window.sees('1 caso decidido');
  assert.doesNotMatch(await window.text(), /Primeros pasos/);
});

test('a provider that IT set up is taken as chosen, and the steps can be dismissed', async (t) => {
  const { cli, window, isAt } = await newOrganisation(t, { language: 'en_GB.UTF-8' });
  await cli.sandbox();
  await isAt('/callbacks/agetic/login');
  await window.look('first-steps-local-en');
  await cli.set('callbacks', { public_url: 'https://buzon.example' });
  await isAt('https://buzon.example/callbacks/agetic/return');
  assert.doesNotMatch(await window.text(), /only on this computer/);
  await window.click('Do not show again');
  await until('the steps to go', async () => !(await window.text()).includes('First steps'));
});
