// Walks every screen in both languages, themes and sizes, empty and with data. The pictures land in tests/output.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import { visit } from '../support/http.js';
import { pdf, WORD_FILE, write } from '../support/samples.js';
import { eachScreen } from '../support/screens.js';
import { KEYS, Window } from '../support/window.js';

const tour = (window, name, language) =>
  eachScreen(window, language, async (screen) => {
    await window.screenshot(`${name}-${screen}-${language}`);
    assert.deepEqual(await window.overflowing(), [], screen);
  });

test('a new workspace, in English as the OS is, and then in Spanish', async (t) => {
  const desktop = await Desktop.start(t, { language: 'en_US.UTF-8' });
  const window = await Window.open(desktop);
  await window.sees('Try the demo');
  await window.screenshot('welcome-en');
  await window.click('Set up my organisation');
  await window.sees(/AGE-SECRET-KEY-1\s+\w/);
  const ending = (await window.text('.key')).trim().slice(-6);
  await window.screenshot('set-up-key-en');
  await window.click('I have kept it');
  await window.type("The key's last", `${ending}${KEYS.enter}`);
  await window.sees('No cases yet');
  await tour(window, 'empty', 'en');
  await window.click('Save diagnostics');
  await desktop.answerDialog(`${desktop.home}/d.json`);
  await window.sees('Saved to');
  await window.screenshot('settings-diagnostics-en');
  assert.equal(JSON.parse(readFileSync(`${desktop.home}/d.json`)).workspace.documents, 0);
  await window.click('Español');
  await tour(window, 'empty', 'es');

  await window.click('Abrir la demostración');
  await window.sees('4 documentos archivados');
  await window.click('Ir a mi organización');
  await window.sees('0 documentos archivados');
});

test('the demo, through every outcome', async (t) => {
  const desktop = await Desktop.start(t);
  const window = await Window.open(desktop, '--demo');

  async function request(documents, answer) {
    await window.go('Nueva solicitud');
    for (const name of documents) {
      await window.click('Elegir de lo archivado');
      await window.click(name);
    }
    await window.screenshot('request-filled-es');
    await window.click('Enviar a AGETIC');
    await respond(answer);
  }

  async function respond(answer) {
    await window.click('Abrir en el navegador');
    const link = await desktop.nextOpened();
    if (answer) await visit(link, answer);
  }

  await window.go('Nueva solicitud');
  await window.sees('Nadie ha iniciado sesión');
  await window.screenshot('request-signed-out-es');
  await window.click('Iniciar sesión');
  await visit(await desktop.nextOpened(), { ci: '9900001' });

  await t.test('rejected; not recorded and sent again; several documents', async () => {
    await request(['Actualización'], { decision: 'reject' });
    await window.sees('La persona rechazó la solicitud');
    await request(['Declaración'], { decision: 'approve', ledger_down: 'on' });
    await window.sees('todavía no hay aprobación');
    await window.screenshot('case-not-recorded-es');
    await window.click('Enviar de nuevo');
    await respond({ decision: 'approve', ledger_down: 'on' });
    await window.sees(/(pero no quedó registrado[^]*){2}/);
    await request(['Acta']);
    await window.click('Consultar a AGETIC');
    await window.sees('no tiene una aprobación de esta solicitud');
    await request(['Contrato', 'Acta'], { decision: 'approve' });
    await window.sees('Por revisar', /(Aprobó el[^]*){2}/);
  });

  await t.test('a folder by dialog: refusals are named, and names stay text', async () => {
    const folder = dirname(write(desktop.home, 'entrada/vacío.pdf', ''));
    write(folder, 'informe de Word.pdf', WORD_FILE);
    write(folder, 'Thumbs.db', 'x');
    write(folder, '<img src=x onerror=alert(1)>.pdf', pdf('Nombre hostil'));
    write(folder, 'z dañado.pdf', Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(900)]));
    await window.go('Documentos');
    await window.click('Archivar carpeta');
    await desktop.answerDialog(folder);
    await window.sees(
      '2 archivados · 2 no admitidos · 1 archivo del sistema ignorado',
      '«vacío.pdf» está vacío',
      '<img src=x',
    );
    await window.sees('no pudo interpretar su texto', 'No se pudo dibujar');
    await window.screenshot('documents-refusals-es');
    await window.click('Cerrar');
    await window.type('Buscar por nombre', 'PANADERIA');
    await window.sees('1 documento', 'horno para su panadería', 'Página 1 de 2');
    await window.screenshot('documents-approved-es');
  });

  await t.test('a folder and a pasted digest are verified', async () => {
    await window.go('Verificar');
    await window.screenshot('verify-start-es');
    await window.click('Probar con ejemplos');
    await window.sees('5 archivos verificados', 'Aprobado: 2', 'Alterado: 1', 'Archivado: 2');
    await window.screenshot('verify-folder-es');
    const digest = (await window.text('.detail')).match(/[0-9a-f]{64}/)[0];
    await window.type('Huella o código', ` ${digest.toUpperCase()} ${KEYS.enter}`);
    await window.sees('verifique el archivo mismo', 'ANA LUCÍA');
    await window.type('Huella o código', `${'0'.repeat(64)}${KEYS.enter}`);
    await window.sees('Desconocido');
    await window.screenshot('verify-unknown-es');
    await window.click('Elegir archivos');
    await desktop.answerDialog(
      `${desktop.home}/.local/share/Cotejo/demo-samples/Contrato con otro monto.pdf`,
    );
    await window.sees('Alterado', 'Contrato con otro monto.pdf');
  });

  await t.test('every screen, light in Spanish and dark in English', async () => {
    await tour(window, 'demo', 'es');
    await window.click('Oscuro');
    await window.click('English');
    await tour(window, 'demo', 'en');
    assert.equal(await window.script('return document.documentElement.dataset.theme'), 'dark');
  });

  await t.test('signing out opens the page that ends the session', async () => {
    await window.go('New request');
    await window.click('Sign out');
    assert.match(await desktop.nextOpened(), /session\/end/);
    await window.sees('Nobody is signed in');
  });
});

test('the filled demo on a whole screen, dark in Spanish and light in English', async (t) => {
  const desktop = await Desktop.start(t, { withCases: true });
  const window = await Window.open(desktop, '--demo');
  await window.sees('Apertura de cuenta 0421');
  desktop.fillScreen();
  await window.go('Ajustes');
  await window.click('Oscuro');
  assert.equal(await window.script('return innerWidth'), 1920);
  await tour(window, 'full', 'es');
  await window.click('Claro');
  await window.click('English');
  await tour(window, 'full', 'en');
});
