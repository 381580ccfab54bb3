import assert from 'node:assert/strict';
import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { draw, exported, pdfText, sheet } from '../support/evidence.js';
import { pdf, updated, write } from '../support/samples.js';
import { scratch } from '../support/system.js';

const ID = '0f1e2d3c4b5a69788796a5b4c3d2e1f0';
const PAGES = ['Las partes acuerdan', 'El monto es de cien bolivianos al mes', 'Firmado en La Paz'];

test('a folder against the archive and against a pack', async (t) => {
  const cli = await Cli.workspace(t);
  const folder = join(cli.folder, 'Año 2030');
  const documents = {
    'préstamo.pdf': pdf(PAGES, { id: ID }),
    'acta.pdf': pdf('Acta'),
    'poder.pdf': pdf('Poder'),
    '=anexo.pdf': pdf('Anexo'),
    'recibo.pdf': pdf('Debe cien'),
  };
  for (const [name, bytes] of Object.entries(documents)) write(folder, name, bytes);
  await cli.ok('import', folder);
  const pack = await exported(cli, '--all');
  await cli.ok('import', write(`${folder} bis`, 'ajeno.pdf', pdf('De otra carpeta')));
  const named = (report, name) => report.files.find(({ path }) => basename(path) === name);
  const missing = (report) => report.missing.documents.map(({ name }) => name);

  await t.test('moved, renamed, swapped, doubled and decomposed names raise no alarm', async () => {
    mkdirSync(join(folder, 'sub'));
    renameSync(join(folder, 'préstamo.pdf'), join(folder, 'sub', 'préstamo.pdf'.normalize('NFD')));
    write(folder, 'acta.pdf', documents['poder.pdf']);
    write(folder, 'poder.pdf', documents['acta.pdf']);
    write(folder, 'acta - copia.pdf', documents['acta.pdf']);
    write(folder, 'Thumbs.db', 'x');
    renameSync(folder, folder.normalize('NFD'));
    const report = await cli.ok('audit', 'folder', folder.normalize('NFD'));
    assert.deepEqual(
      [report.files.length, report.missing.expected, report.missing.total, missing(report)],
      [6, 'folder', 5, []],
    );
    renameSync(folder.normalize('NFD'), folder);
  });

  await t.test(
    'a copy is held to the folder that it came from, unless the whole archive is asked for',
    async () => {
      const copy = scratch(t);
      cpSync(folder, copy, { recursive: true });
      assert.equal((await cli.ok('audit', 'folder', copy)).missing.expected, 'source');
      assert.deepEqual(missing(await cli.exits(1, 'audit', 'folder', copy, '--whole-archive')), [
        'ajeno.pdf',
      ]);
      assert.deepEqual(missing(await new Cli(t).ok('audit', 'folder', copy, '--pack', pack.path)), []);
      rmSync(join(copy, 'recibo.pdf'));
      assert.deepEqual(missing(await cli.exits(1, 'audit', 'folder', copy)), ['recibo.pdf']);
      assert.equal(missing(await cli.exits(1, 'audit', 'folder', scratch(t))).length, 6);
      await cli.fails(2, 'file_not_found', 'audit', 'folder', 'nowhere');
      await cli.fails(2, 'not_a_folder', 'audit', 'folder', pack.path);
    },
  );

  await t.test('what is missing is named, and what is altered shows its text page by page', async () => {
    rmSync(join(folder, '=anexo.pdf'));
    write(
      folder,
      'retocado.pdf',
      pdf(['Hoja nueva', PAGES[0], PAGES[1].replace('cien', 'diez mil'), PAGES[2]], { id: ID }),
    );
    write(folder, 'firmado.pdf', updated(documents['acta.pdf'], 7, '<< /Type /Sig >>'));
    const content = 'BT /F1 14 Tf 60 760 Td (Debe nada) Tj ET';
    write(
      folder,
      'recibo 2.pdf',
      updated(documents['recibo.pdf'], 5, `<< /Length ${content.length} >>\nstream\n${content}\nendstream`),
    );
    write(folder, 'roto.pdf', Buffer.from(`%PDF-1.4 /ID [<${ID}>]`));
    for (const against of [[], ['--pack', pack.path]]) {
      const report = await cli.exits(1, 'audit', 'folder', folder, ...against);
      const changes = (name) => named(report, name).original.changes;
      assert.deepEqual(missing(report), ['=anexo.pdf']);
      assert.deepEqual(
        changes('retocado.pdf').pages.map(({ title, pieces }) => [
          title,
          pieces.map(({ kind, text }) => `${kind}: ${text}`),
        ]),
        [
          ['Page 1, added', ['added: Hoja nueva']],
          [
            'Page 3 (was 2)',
            ['same: El monto es de', 'removed: cien', 'added: diez mil', 'same: bolivianos al mes'],
          ],
        ],
      );
      assert.match(changes('firmado.pdf').summary, /Bytes were only appended/);
      assert.match(changes('recibo 2.pdf').summary, /changes the text, which a signature does not/);
      assert.match(changes('roto.pdf').summary, /could not be compared/);
    }
    assert.match(
      await cli.text('verify', '--diff', join(folder, 'retocado.pdf')),
      /\[-cien-\] \{\+diez mil\+\}/,
    );
    assert.equal(
      (await cli.exits(1, 'verify', join(folder, 'retocado.pdf'))).files[0].original.changes,
      null,
    );
  });

  await t.test('the report is saved as PDF, XLSX and CSV', async () => {
    const [out, spanish] = [scratch(t), cli.with({ COTEJO_LANG: 'es' })];
    for (const name of ['r.pdf', 'r.xlsx', 'r.csv'])
      await spanish.exits(1, 'audit', 'folder', folder, '--report', join(out, name));
    assert.match(
      pdfText(join(out, 'r.pdf')),
      /Hay hallazgos.*Falta =anexo\.pdf.*Año 2030\/retocado\.pdf.*cien diez mil.*Qué no prueba/,
    );
    draw(join(out, 'r.pdf'), 'folder-report-es');
    for (const [name, guard] of [
      ['r.xlsx', ''],
      ['r.csv', "'"],
    ]) {
      const { rows, types } = sheet(join(out, name));
      assert.deepEqual(
        [rows.length, rows[0].Resultado, rows[0]['Documento archivado'], types.includes('f')],
        [10, 'Falta', `${guard}=anexo.pdf`, false],
      );
      assert.match(
        rows.find((row) => row.Archivo.endsWith('retocado.pdf'))['Texto que difiere'],
        /\[-cien-\] \{\+diez mil\+\}/,
      );
    }
    await cli.fails(2, 'unknown_format', 'audit', 'folder', folder, '--report', join(out, 'r.docx'));
    await cli.fails(2, 'file_exists', 'audit', 'folder', folder, '--report', join(out, 'r.pdf'));
  });
});
