// The relay, the inbox and the network, in an organisation's workspace. The pictures land in tests/output.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { Desktop } from '../support/desktop.js';
import { clock } from '../support/faults.js';
import { post } from '../support/http.js';
import { withIdg } from '../support/idg.js';
import { Relay } from '../support/relay.js';
import { sign } from '../support/soyio.js';
import { freePort } from '../support/system.js';
import { certificate } from '../support/tls.js';
import { KEYS, Window } from '../support/window.js';

test('the relay', async (t) => {
  const [desktop, relay] = [await Desktop.start(t), await Relay.start(t)];
  const cli = new Cli(t, { ...desktop.env, COTEJO_HOME: undefined });
  await cli.ok('init');
  await cli.set('callbacks', { listen: `127.0.0.1:${await freePort()}` });
  const { idg } = await withIdg(t, cli);
  let window = await Window.open(desktop);

  async function settings(page, screen = 'Ajustes') {
    await window.go(screen);
    await window.click(page, 'main');
  }

  await t.test('a console joins by invitation, and the test goes all the way round', async () => {
    await window.click('Bandeja de notificaciones');
    await window.sees('Ninguna notificación tiene problemas');
    await window.look('inbox-empty-es');
    await settings('Recepción');
    await window.type('Dirección del buzón', relay.url);
    await window.type('Código', `1234${KEYS.enter}`);
    await window.sees('Esa invitación ya se usó');
    await window.look('relay-join-es');
    await window.type('Código', `${(await relay.admin('invite')).code}${KEYS.enter}`);
    await window.sees('Salir del buzón', `${relay.url}/r/`, `${relay.url}/connections/callback/`);
    await window.click('Probar conexión');
    await window.sees(/El envío llega a esta consola\s+Funciona/);
    await window.look('relay-joined-es', 1);
  });

  await t.test(
    'a result shows while it is open, and one that came while it was closed shows on opening',
    async () => {
      const [live, late] = [await idg.link('Cliente 0301'), await idg.link('Cliente 0302')];
      await window.go('Inicio');
      await live.finish();
      await window.sees('1 caso por revisar');
      await window.close();
      await late.finish();
      window = await Window.open(desktop);
      await window.sees('2 casos por revisar', /Buzón\s+Último contacto/);
      await window.click('Ponerse al día');
      await window.sees('Todo está al día');
      await window.look('relay-home-es', 1);
    },
  );

  await t.test('the inbox processes again after a corrected secret', async () => {
    const { public_url } = await cli.ok('relay', 'status');
    await cli.set('soyio', { webhook_secret: 'con errata' });
    for (const body of [
      JSON.stringify({ id: 'evt_1', name: 'signature_attempt.successful', payload: {} }),
      '¿?',
    ])
      await post(`${public_url}/callbacks/soyio`, body, { 'x-hub-signature-256': sign(body) });
    await window.sees('2 notificaciones no se aplicaron');
    await window.click('Abrir la bandeja');
    await window.look('inbox-es');
    await window.click('Abrir Ajustes', 'main');
    await window.type('Secreto del webhook', `webhook-secret${KEYS.enter}`);
    await window.settled();
    await window.go('Inicio');
    await window.click('Abrir la bandeja');
    await window.click('Procesar todas de nuevo');
    await window.sees('Resueltas: 1. Siguen con problemas: 1.', 'Ilegible');
    await window.click('Descartar todas');
    await window.sees('Ninguna notificación tiene problemas');
    await window.click('Todas');
    await window.sees('descartada', 'De otro servicio', 'Aplicada');
    await window.look('inbox-all-es');
  });

  await t.test('missed deliveries and a relay that is down are said, and a link warns first', async () => {
    const missed = await idg.link('Cliente 0303');
    await window.close();
    await missed.finish();
    await relay.restart(clock(t, '31d').env);
    window = await Window.open(desktop);
    await window.sees('antes de que esta consola las recogiera: 1');
    await relay.running.stop();
    await window.sees('No hay conexión con el buzón');
    await window.look('relay-trouble-es');
    await window.click('Entendido');
    await window.go('Nueva solicitud');
    await window.click('IDG', 'main');
    await window.sees('El resultado podría no llegar');
    await window.look('relay-warning-es');
    assert.equal((await cli.ok('relay', 'status')).missed, 0);
  });

  await t.test('in English, and dark: the network, and leaving', async () => {
    await settings('Oscuro');
    await window.click('English');
    await window.click('Network', 'main');
    await window.click('Import');
    await desktop.answerDialog(certificate(cli, 'oficina').paths[0]);
    await window.sees('Clear the saved one');
    await window.type('Host and port', `127.0.0.1/proxy.pac${KEYS.enter}`);
    await window.sees('PAC files');
    await window.look('network-en');
    await window.go('Home');
    await window.look('relay-trouble-en');
    await window.click('Notification inbox');
    await window.click('All');
    await window.look('inbox-all-en');
    await settings('Callbacks', 'Settings');
    await window.click('Leave the relay');
    await window.click('Leave the relay');
    await window.sees('Leave anyway');
    await window.screenshot('relay-leave-en');
    await window.click('Leave anyway');
    await window.sees("The invitation's code");
    assert.equal((await cli.ok('relay', 'status')).is_joined, false);
  });
});
