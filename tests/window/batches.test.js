// Batches and the search box, in the real window.
import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import test from 'node:test';
import { csv, numbered } from '../support/batches.js';
import { Cli } from '../support/cli.js';
import { Desktop } from '../support/desktop.js';
import { sheet } from '../support/evidence.js';
import { visit } from '../support/http.js';
import { withIdg } from '../support/idg.js';
import { locked, pdf } from '../support/samples.js';
import { until } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

const LANGUAGES = { es: 'es_BO.UTF-8', en: 'en_GB.UTF-8' };

/** An organisation's workspace that the window and `cli` share. */
async function organisation(t, language) {
  const [desktop, cli] = [await Desktop.start(t, { language: LANGUAGES[language] }), await Cli.workspace(t)];
  desktop.env.COTEJO_HOME = cli.home;
  await cli.with({ DBUS_SESSION_BUS_ADDRESS: desktop.env.DBUS_SESSION_BUS_ADDRESS }).ok('recover-key');
  return { desktop, cli };
}

test('in the demo, a table becomes requests and a folder is approved and verified', async (t) => {
  const desktop = await Desktop.start(t);
  const window = await Window.open(desktop, '--demo');
  await window.go('Lotes');
  await window.sees('Suelte aquí un archivo XLSX o CSV');
  await window.look('batches-es-start');

  await window.click('KYC de Bmonkey');
  await window.click('Descargar tabla en blanco');
  await desktop.answerDialog(join(desktop.home, 'blanco.xlsx'));
  await window.sees('Guardado en');
  await window.click('Probar con un ejemplo');
  await window.sees(
    '6 por enviar',
    '2 con problemas',
    'Excel abrevió',
    'lleva el mes primero',
    '180 Açaí',
    '004101',
  );
  await window.look('batches-es-preview', 1);
  await window.click('Enviar 6 filas');
  await window.sees('Lote 1', 'Terminado', '6 enviadas');
  await window.click('Solo las que tienen problemas');
  await until('the sound rows to go', async () => !(await window.text('table')).includes('004101'));
  await window.click('Guardar el resultado');
  await window.click('Excel');
  await desktop.answerDialog(join(desktop.home, 'resultado.xlsx'));
  await window.sees('Guardado en');
  await window.press(KEYS.escape);
  assert.deepEqual(
    sheet(join(desktop.home, 'resultado.xlsx'))
      .rows.map((row) => row.Resultado[0])
      .join(''),
    'EEECECEE',
  );

  await window.go('Lotes');
  await window.click('Probar con un ejemplo');
  await window.sees('6 ya enviadas antes', 'No hay nada que enviar');
  await window.click('Solicitudes de Soyio');
  await window.select('Plantilla', 'Apertura');
  await window.sees('99000001-');
  await window.click('Enviar 6 filas');
  await window.sees('Lote 2', 'Terminado', 'En espera');
  await window.look('batches-es-result');

  await window.go('Lotes');
  await window.click('Aprobar una carpeta');
  await window.click('Probar con un ejemplo');
  await window.sees('Falta que alguien inicie sesión');
  await window.click('Iniciar sesión');
  await visit(await desktop.nextOpened(), { ci: '9900001' });
  await window.sees('ANA LUCÍA');
  await window.look('batches-es-folder');
  await window.click('Enviar 5 archivos');
  await window.sees('Lote 3', 'Terminado', '5 enviadas');
  const [{ link }] = await window.invoke('batch_rows', {
    number: 3,
    page: { only_problems: false, offset: 0, limit: 1 },
  });
  await visit(link, { decision: 'approve' });
  await window.sees('Completado');

  await window.go('Lotes');
  await window.click('Verificar en línea');
  await window.click('Probar con un ejemplo');
  await window.click('Enviar 5 archivos');
  await window.sees('Lote 4', 'Terminado', '4 sin confirmar', 'Aprobó ANA');
  await window.look('batches-es-verified');
  await window.go('Lotes');
  await window.sees('Lotes anteriores', 'Lote 4');
  await window.look('batches-es-history');
});

test('pasted cells are corrected, paused, and resumed after a restart', async (t) => {
  const { desktop, cli } = await organisation(t, 'en');
  let window = await Window.open(desktop);
  await window.go('Batches');
  await window.sees('Open Settings');
  await window.look('batches-en-not-set-up');
  const { idg } = await withIdg(t, cli);
  const usual = idg.on.processing_document;
  const asked = () => idg.calls('processing_document').map(({ body }) => body.external_id);
  let release;
  idg.on.processing_document = async () => {
    if (asked().length === 3) await new Promise((go) => (release = go));
    return usual();
  };

  await window.sees('Drop an XLSX or CSV file here');
  await window.look('batches-en-start');
  const references = Array.from({ length: 60 }, (_, n) => `00${n + 100}`);
  const cells = csv(
    [
      ['Póliza', 'Nombre', 'Apellido', 'Sucursal'],
      ...references.map((one) => [one, 'Inés', 'Ejemplo', 'Centro']),
    ],
    '\t',
  );
  desktop.copy(cells);
  await window.script('document.querySelector(".zone input").focus()');
  await window.press(KEYS.control, 'v');
  await window.sees('Pasted cells', 'The column “Reference” was not found');
  await window.look('batches-en-columns');
  await window.select('Reference *', 'Póliza');
  await window.sees('60 to send', '1–50 of 60', 'Not used: Sucursal');
  await window.click('Next');
  await window.sees('51–60 of 60', '00159');
  await window.look('batches-en-preview');
  await window.click('Send 60 rows');
  await window.sees('Running', '2 sent');
  await window.look('batches-en-running');
  await window.click('Pause');
  await window.sees('Paused');
  release();
  await window.sees('3 sent');

  await window.close();
  window = await Window.open(desktop);
  await window.sees('Batch 1 is paused, with 57 to send');
  await window.click('Open the batch');
  await window.look('batches-en-paused');
  await window.click('Resume');
  await window.sees('Finished', '60 sent');
  assert.deepEqual(asked(), references);

  idg.on.processing_document = () => [400, { message: 'Referencia no válida' }];
  await desktop.drag([numbered(cli, 2)], () => window.sees('Drop to prepare a batch'));
  await window.click('Send 2 rows');
  await window.sees('2 failed', 'Referencia no válida');
  await window.click('Repeat the failed');
  await window.look('batches-en-repeat');
  idg.on.processing_document = usual;
  await window.click('Repeat the failed');
  await window.sees('2 sent');
});

const WORDS = {
  es: {
    box: 'Texto, nombre',
    none: 'Nada coincide',
    all: 'Ver todos los documentos',
    total: '11 documentos',
    password: 'Contraseña del PDF',
    show: 'Ver páginas',
    page: 'Página 1 de 1',
  },
  en: {
    box: 'Text, name',
    none: 'Nothing matches',
    all: 'See all the documents',
    total: '11 documents',
    password: 'PDF password',
    show: 'Show pages',
    page: 'Page 1 of 1',
  },
};

for (const [language, words] of Object.entries(WORDS)) {
  test(`one box finds cases and documents by keyboard, and a protected PDF once it is unlocked (${language})`, async (t) => {
    const { desktop, cli } = await organisation(t, language);
    const window = await Window.open(desktop);
    await window.sees('Cotejo', 'Ctrl K');
    await window.press(KEYS.control, 'k');
    await window.screenshot(`search-${language}-empty`);
    await window.type(words.box, 'nunez');
    await window.sees(words.none);

    const { idg } = await withIdg(t, cli);
    await idg.link('Cliente 2026-0147', '--first-name', 'Inés', '--first-last-name', 'Núñez');
    const deed = (n) =>
      pdf(`Comparece Inés Núñez, con RUT 11.111.11${n}-1, y declara el origen de sus fondos.`);
    const files = Array.from({ length: 11 }, (_, n) => cli.file(`Declaración ${n + 1}.pdf`, deed(n)));
    cli.file('Reservado.pdf', locked(t, pdf('Cláusula confidencial'), 'clave'));
    await cli.ok('import', '--no-index', dirname(files[0]));
    await window.sees('Cliente 2026-0147', words.all);
    assert.equal(await window.text('mark'), 'Núñez');
    await window.screenshot(`search-${language}`);
    await window.click(words.all);
    await window.sees(words.total);

    await window.press(KEYS.control, 'k');
    await window.type(words.box, '2026-0147');
    await window.sees('Cliente 2026-0147');
    await window.settled();
    await window.press(KEYS.enter);
    await window.sees('#1', 'IDG');
    assert.equal(await window.text('dialog'), '');

    await window.press(KEYS.control, 'k');
    await window.type(words.box, 'reservado');
    await window.sees('Reservado.pdf');
    await window.settled();
    await window.press(KEYS.down);
    await window.press(KEYS.enter);
    await window.type(words.password, 'clave');
    await window.screenshot(`search-${language}-password`);
    await window.click(words.show);
    await window.sees(words.page);
    await window.press(KEYS.control, 'k');
    await window.type(words.box, 'clausula');
    await until('the snippet', async () => (await window.text('dialog')).includes('Cláusula confidencial'));
    await window.press(KEYS.escape);
    await until('the box to close', async () => !(await window.text('dialog')));
  });
}
