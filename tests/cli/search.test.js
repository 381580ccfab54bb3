import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import test from 'node:test';
import { ANA, approve, withSandbox } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { everyPage, sql, withDatabase } from '../support/database.js';
import { ageticHash, locked, pdf, sha256 } from '../support/samples.js';
import { withSoyio } from '../support/soyio.js';
import { until } from '../support/system.js';

const names = async (cli, text) => (await cli.ok('search', text)).documents.map(({ name }) => name);
const numbers = async (cli, text) => (await cli.ok('search', text)).cases.map(({ number }) => number);

test('ID numbers are found in any spelling, in documents and in cases', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  const texts = {
    'puntos.pdf': 'RUT:11.111.111-1, cliente',
    'junto.pdf': 'RUT 111111111',
    'espacios.pdf': 'RUT 11 111 111 - 1 y otro',
    'otro.pdf': 'RUT 21.111.111-1, expediente EXP-2026/0147, CI0099001',
  };
  await cli.ok('import', ...Object.entries(texts).map(([name, text]) => cli.file(name, pdf(text))));
  await soyio.request('Cliente 7 bis', '--rut', '9999999-3');
  const { id, request_id } = await soyio.request(
    'Cliente 7',
    '--rut',
    '11111111-1',
    '--name',
    'Inés',
    '--last-name',
    'Núñez',
  );
  await soyio.request('Cliente 77');

  for (const typed of [
    '11.111.111-1',
    '111111111',
    '11111111–1',
    '11 111 111 1',
    '11111111',
    '011111111-1',
    'R.U.T.: 11.111.111-1',
  ]) {
    assert.deepEqual((await names(cli, typed)).sort(), ['espacios.pdf', 'junto.pdf', 'puntos.pdf'], typed);
    assert.deepEqual(await numbers(cli, typed), [2], typed);
  }
  for (const typed of ['exp20260147', 'EXP-2026-0147', '2026/0147', '0099001'])
    assert.deepEqual(await names(cli, typed), ['otro.pdf'], typed);
  for (const typed of ['nunez INES', 'Núñez'.normalize('NFD'), '#2', id.toUpperCase(), request_id])
    assert.deepEqual(await numbers(cli, typed), [2], typed);
  assert.deepEqual(await numbers(cli, 'Cliente 7'), [2, 3, 1]);
  const { passage } = (await cli.ok('search', '111111111 cliente')).documents[0];
  assert.deepEqual(
    passage.filter(({ is_match }) => is_match).map(({ text }) => text),
    ['11.111.111-1', 'cliente'],
  );
});

test('a name counts most, then whole words by their weight, and the snippet shows the words together', async (t) => {
  const cli = await Cli.workspace(t);
  const filler = 'relleno '.repeat(300);
  const documents = {
    'Garantía del préstamo.json': [filler],
    'mucho.json': ['garantía GARANTÍA garantia del acta'],
    'poco.json': [`garantía ${filler} la Garantía hipotecaria ${filler}`],
    'empieza.json': ['garantías'],
    'nada.json': ['sin relación'],
  };
  for (const [name, text] of Object.entries(documents))
    await cli.ok('import', cli.file(name, JSON.stringify(text)));
  assert.deepEqual(await names(cli, 'GARANTIA'), Object.keys(documents).slice(0, 4));
  const {
    documents: [{ snippet }],
    total,
  } = await cli.ok('search', 'hipotec garantia');
  assert.equal(total, 1);
  assert.match(snippet, /^…relleno [a-z ]+ la Garantía hipotecaria [a-z ]+relleno…$/);
  await cli.ok('import', cli.file('escapado.json', '{"nota": "Se\\u00f1ora\\nPe\\u00f1a O\\u2019Higgins"}'));
  assert.deepEqual(await names(cli, 'peña ohiggins'), ['escapado.json']);
  assert.deepEqual([await names(cli, 'la garantia de hipotecaria'), await names(cli, 'del')].flat(), [
    'poco.json',
    'Garantía del préstamo.json',
    'mucho.json',
  ]);
  const page = await cli.ok('search', 'garantia', '--limit', '1');
  assert.deepEqual([page.documents.length, page.total], [1, 4]);
  for (const typed of [
    '"',
    '*',
    "' OR 1=1 --",
    '-acta',
    'NEAR(a b)',
    'name:',
    'a AND',
    '(((',
    '\\',
    '%',
    '#',
    '🙂',
    'a '.repeat(20_000),
  ])
    await cli.ok('search', typed);
  assert.deepEqual(await names(cli, '"acta" -(del*'), ['mucho.json']);
});

test('a digest, its start, a transaction id or the approver find the document and its case', async (t) => {
  const [{ cli }, bytes] = [await withSandbox(t), pdf('Sin nombres')];
  await cli.ok('import', cli.file('otro.pdf', pdf('Otro')));
  const { transaction_id } = (await approve(cli, cli.file('aprobado.pdf', bytes))).json.approvals[0];
  for (const typed of [
    sha256(bytes).toUpperCase(),
    ageticHash(bytes),
    ` ${transaction_id}\n`,
    'lucia ficticia',
    '9.900.001',
  ]) {
    const { documents, cases } = await cli.ok('search', typed);
    assert.deepEqual([documents.map(({ name }) => name), cases.length], [['aprobado.pdf'], 1], typed);
  }
  assert.deepEqual(await names(cli, sha256(bytes).slice(0, 8)), ['aprobado.pdf']);
  assert.match((await cli.ok('search', 'ficticia')).documents[0].snippet, new RegExp(ANA.name));
});

test('a protected PDF is indexed by giving its password once, which is not kept', async (t) => {
  const [cli, bytes] = [await Cli.workspace(t), locked(t, pdf('Cláusula reservada'), 'contraseña-qz')];
  assert.match((await cli.ok('import', cli.file('cerrado.pdf', bytes))).files[0].not_searchable, /password/);
  const unlock = ['document', 'unlock', sha256(bytes)];
  await cli.fails(2, 'usage', ...unlock);
  await cli.with({ COTEJO_PDF_PASSWORD: 'otra' }).fails(2, 'wrong_password', ...unlock);
  assert.deepEqual(await names(cli, 'clausula'), []);
  assert.equal(
    (await cli.with({ COTEJO_PDF_PASSWORD: 'contraseña-qz' }).ok(...unlock)).text_state,
    'indexed',
  );
  assert.ok(!everyPage(cli).includes('contraseña-qz'));
  // As when a later release reads every document again.
  sql(cli, 'UPDATE documents SET text_version = 0');
  assert.deepEqual(await names(cli, 'clausula'), ['cerrado.pdf']);
});

test('indexing that is killed keeps what it had read, and resumes', async (t) => {
  const cli = await Cli.workspace(t);
  const files = Array.from({ length: 200 }, (_, n) => cli.file(`${n}.pdf`, pdf(`Acta numero${n}`)));
  await cli.ok('import', '--no-index', dirname(files[0]));
  const indexed = () => sql(cli, "SELECT count(*) FROM documents WHERE text_state = 'indexed'")[0][0];
  const running = cli.start('search', 'acta');
  await until('some text to be stored', indexed);
  await running.stop('SIGKILL');
  assert.ok(indexed() > 0);
  const { total, unread } = await cli.ok('search', 'acta');
  assert.deepEqual([total, unread], [200, 0]);
});

const reference = process.env.COTEJO_REFERENCE_DIR;

test(
  'in at least 33 of the reference PDFs, nine tenths of the words that pdftotext finds are found',
  { skip: !reference && 'COTEJO_REFERENCE_DIR is unset' },
  async (t) => {
    const [cli, folder] = [await Cli.workspace(t), join(reference, 'pdfs')];
    const paths = readdirSync(folder)
      .filter((name) => name.endsWith('.pdf'))
      .map((name) => join(folder, name));
    const { files } = await cli.ok('import', ...paths);
    const wordsOf = (path, ...flags) => [
      ...new Set(
        String(execFileSync('pdftotext', ['-q', ...flags, path, '-']))
          .normalize('NFKC')
          .toLowerCase()
          .match(/[\p{L}\p{N}]+/gu),
      ),
    ];
    const readable = files
      .filter(({ path }) => !basename(path).startsWith('userpw-'))
      .map((file) => ({ ...file, words: wordsOf(file.path) }))
      .filter(({ words }) => words.length);

    const passwords = readFileSync(join(folder, 'PASSWORDS.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'));
    const unlocked = [];
    for (const [name, password] of passwords) {
      const file = files.find(({ path }) => basename(path) === name);
      await cli.with({ COTEJO_PDF_PASSWORD: password }).ok('document', 'unlock', file.sha256);
      unlocked.push({ ...file, words: wordsOf(file.path, '-upw', password) });
    }
    // Whole words, asked of the index itself: a process for each of some 20,000 words would take minutes.
    const code = `
query = "SELECT count(*) FROM document_text (?) WHERE rowid = (SELECT id FROM documents WHERE sha256 = ?)"
result = [sum(db.execute(query, ['"%s"' % word, file["sha256"]]).fetchone()[0] for word in file["words"]) / len(file["words"]) for file in given["files"]]`;
    const missed = (files) =>
      withDatabase(cli, code, { files }).flatMap((share, index) =>
        share < 0.9 ? [`${basename(files[index].path)} ${share.toFixed(2)}`] : [],
      );
    const short = missed(readable);
    t.diagnostic(`${readable.length - short.length} of ${readable.length}; short: ${short.join(', ')}`);
    assert.ok(readable.length - short.length >= 33, short.join(', '));
    assert.deepEqual(missed(unlocked.filter(({ words }) => words.length)), []);
  },
);
