import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { Desktop } from '../support/desktop.js';
import { visit } from '../support/http.js';
import { CONTRACT, sha256, withOneByteChanged, write } from '../support/samples.js';
import { filesUnder, freePort } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

test('an officer sets up, has a PDF approved, catches one changed byte, and verifies offline after a restart', async (t) => {
  const desktop = await Desktop.start(t);
  const contract = write(desktop.home, 'papeles/Contrato 0147.pdf', CONTRACT);
  const listen = `127.0.0.1:${await freePort()}`;
  const cli = new Cli(t, { ...desktop.env, COTEJO_HOME: undefined });
  const sandbox = cli.start('sandbox', '--listen', '127.0.0.1:0', '--callbacks', `http://${listen}`);
  const { agetic } = (await sandbox.printed()).settings;
  let window = await Window.open(desktop);
  let recoveryKey;

  async function verify(path) {
    await window.go('Verificar');
    await window.click('Elegir archivos');
    await desktop.answerDialog(path);
  }

  await t.test('set-up shows the recovery key, and puts it in the real keychain', async () => {
    await window.sees('Probar la demostración');
    await window.screenshot('welcome-es');
    await window.click('Configurar mi organización');
    await window.sees(/AGE-SECRET-KEY-1\s+\w/);
    recoveryKey = (await window.text('.key')).replace(/\s/g, '');
    await window.screenshot('set-up-key-es');
    await window.click('Ya la guardé');
    await window.type('Los últimos', `BBBBBB${KEYS.enter}`);
    await window.sees('No coinciden');
    await window.type('Los últimos', recoveryKey.slice(-6).toLowerCase());
    await window.type('Su nombre', 'Olga Oficial');
    await window.screenshot('set-up-confirm-es');
    await window.click('Crear el espacio de trabajo');
    await window.sees('Primeros pasos');
    assert.equal(desktop.run('secret-tool', 'lookup', 'service', 'cotejo'), recoveryKey);
  });

  await t.test('settings are typed in and tested', async () => {
    await window.go('Ajustes');
    await window.click('Recepción');
    await window.type('Dirección de escucha', `${listen}${KEYS.enter}`);
    await window.sees(`Recibiendo respuestas en http://${listen}`);
    await window.click('AGETIC');
    await window.type('Aprobación', `http://agetic.example/v1${KEYS.enter}`);
    await window.sees('debe usar https://');
    await window.type('Aprobación', agetic.approval_url);
    await window.type('Verificación', agetic.verification_url);
    await window.type('Proveedor de identidad', agetic.issuer);
    await window.type('Token de interoperabilidad', agetic.token);
    await window.type('Token de notificación', agetic.callback_token);
    await window.type('Identificador de cliente', agetic.client_id);
    await window.type('Secreto de cliente', agetic.client_secret);
    await window.click('Guardar y probar');
    await window.sees(/(Funciona[^]*){3}/);
    await window.screenshot('settings-tested-es');
    assert.doesNotMatch(
      JSON.stringify(await window.invoke('show_settings', { section: 'agetic' })),
      /sandbox-agetic/,
    );
  });

  await t.test('a PDF that is dragged onto the window is archived and drawn', async () => {
    await window.go('Inicio');
    await desktop.drag([contract], () => window.sees('Suelte para archivar'));
    await window.sees('1 archivado', sha256(CONTRACT), 'Página 1 de 2');
    await window.click('Página siguiente');
    await window.sees('Página 2 de 2');
  });

  await t.test('the citizen signs in and approves', async () => {
    await window.click('Pedir aprobación');
    await window.click('Iniciar sesión');
    await visit(await desktop.nextOpened(), { ci: '9900001' });
    await window.sees('ANA LUCÍA EJEMPLO FICTICIA', 'CI 9900001');
    await window.type('Descripción', 'Contrato de prestamo 0147');
    await window.click('Enviar a AGETIC');
    await window.click('Abrir en el navegador');
    const link = await desktop.nextOpened();
    await window.screenshot('request-link-es');
    assert.equal(
      desktop
        .run('zbarimg', '--quiet', '--raw', join(import.meta.dirname, '../output/request-link-es.png'))
        .trim(),
      link,
    );
    await visit(link, { decision: 'approve' });
    await window.sees('Por revisar', 'La persona aprobó y quedó registrado', 'Cerrar sesión');
  });

  await t.test('the file verifies, and does not once a byte is changed', async () => {
    await verify(contract);
    await window.sees(
      'Coincide exactamente con un documento aprobado',
      'ANA LUCÍA EJEMPLO FICTICIA',
      'UTC−4',
      'Qué no prueba',
    );
    await window.click('Consultar en línea');
    await window.sees('Consultado en AGETIC');
    writeFileSync(contract, withOneByteChanged(CONTRACT));
    await verify(contract);
    await window.sees('Alterado', 'Contrato 0147.pdf', 'la ruta desde la que se archivó', '/ID');
    await window.screenshot('verify-altered-es');
  });

  await t.test('the command line works on the same workspace meanwhile', async () => {
    assert.equal((await cli.ok('case', 'list')).cases[0].status, 'completed');
    assert.equal((await cli.ok('audit', 'verify')).intact, true);
  });

  await t.test('after a restart with the sandbox off, the saved original verifies offline', async () => {
    await Promise.all([window.close(), sandbox.stop()]);
    window = await Window.open(desktop);
    const saved = join(desktop.home, 'papeles/copia.pdf');
    await window.go('Documentos');
    await window.click('Guardar original');
    await desktop.answerDialog(saved);
    await window.sees('Guardado, byte a byte');
    assert.deepEqual(readFileSync(saved), CONTRACT);
    await verify(saved);
    await window.sees(
      'Coincide exactamente con un documento aprobado',
      'ANA LUCÍA EJEMPLO FICTICIA',
      'Verificado sin conexión',
    );
    await window.click('Consultar en línea');
    await window.sees('No hay conexión con AGETIC', 'Coincide exactamente');
  });

  await t.test('without the keychain entry it asks for the recovery key, and loses nothing', async () => {
    await window.close();
    desktop.run('secret-tool', 'clear', 'service', 'cotejo');
    window = await Window.open(desktop);
    await window.type('Clave de recuperación', `${recoveryKey.slice(0, -1)}${KEYS.enter}`);
    await window.sees('tiene un carácter mal copiado');
    await window.screenshot('locked-es');
    await window.type('Clave de recuperación', `${recoveryKey.toLowerCase()}${KEYS.enter}`);
    await window.sees('1 caso por revisar');
    assert.equal(desktop.run('secret-tool', 'lookup', 'service', 'cotejo'), recoveryKey);
  });

  await t.test('the window left nothing readable in the home folder', async () => {
    await window.close();
    const ours = (path) => !path.includes('/papeles/') && !path.endsWith('/opened');
    for (const path of filesUnder(desktop.home).filter(ours)) {
      const bytes = readFileSync(path);
      for (const secret of ['9900001', 'FICTICIA', agetic.token, recoveryKey, 'Cooperativa Ejemplo']) {
        assert.ok(!bytes.includes(secret), `${path} holds "${secret}"`);
      }
    }
  });
});
