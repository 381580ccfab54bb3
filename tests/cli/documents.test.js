import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { ageticHash, CONTRACT, pdf, sha256, WORD_FILE } from '../support/samples.js';
import { until } from '../support/system.js';

const byName = (files, pick) => Object.fromEntries(files.map((file) => [basename(file.path), pick(file)]));
const shell = (script, file) =>
  execFileSync('sh', ['-c', script, 'sh', file], { encoding: 'utf8' }).slice(0, 64);

test('both digests agree with base64 and sha256sum, at every padding and across read buffers', async (t) => {
  const cli = new Cli(t);
  const paths = [0, 1, 2, 3, 98_303, 98_304, 98_305, 3_000_001].map((size) =>
    cli.file(`${size}.bin`, randomBytes(size)),
  );
  const expected = paths.map((path) => ({
    path,
    sha256: shell('sha256sum < "$1"', path),
    agetic_hash: shell('base64 -w0 "$1" | sha256sum', path),
  }));
  assert.deepEqual((await cli.ok('hash', ...paths)).files, expected);
});

test('a folder as people have it: bad files are refused by name, litter is ignored, the rest go on', async (t) => {
  const cli = await Cli.workspace(t);
  const folder = dirname(cli.file('a contrato.pdf', CONTRACT));
  cli.file('sub/b copia ñ.PDF', CONTRACT);
  cli.file('con preámbulo.pdf', Buffer.concat([Buffer.alloc(700, 32), pdf('Desplazado')]));
  cli.file('datos.json', '{"a": 1}');
  cli.file('roto.json', '{"a": ');
  cli.file('ansi.json', Buffer.from('{"a": "ñ"}', 'latin1'));
  cli.file('hondo.json', '['.repeat(500) + ']'.repeat(500));
  cli.file('vacío.pdf', '');
  cli.file('word.pdf', WORD_FILE);
  cli.file('portal.pdf', '<!DOCTYPE html><p>Sesión caducada');
  truncateSync(cli.file('enorme.pdf', CONTRACT), 5 * 1024 ** 3);
  for (const litter of ['Thumbs.db', '._a contrato.pdf', '.DS_Store', '~$word.pdf', '__MACOSX/x.pdf'])
    cli.file(litter, 'x');
  symlinkSync(folder, join(folder, 'sub/bucle'));
  execFileSync('mkfifo', [join(folder, 'tubo.pdf')]);

  const { files, ignored } = await cli.exits(2, 'import', folder, 'falta.pdf');
  assert.deepEqual(
    byName(files, (file) => file.reason_code ?? file.outcome),
    {
      'a contrato.pdf': 'added',
      'b copia ñ.PDF': 'duplicate',
      'con preámbulo.pdf': 'added',
      'datos.json': 'added',
      'roto.json': 'invalid_json',
      'ansi.json': 'unknown_encoding',
      'hondo.json': 'json_too_deep',
      'vacío.pdf': 'empty_file',
      'word.pdf': 'not_a_pdf',
      'portal.pdf': 'not_a_pdf',
      'enorme.pdf': 'file_too_large',
      'tubo.pdf': 'not_a_file',
      'falta.pdf': 'file_not_found',
    },
  );
  assert.equal(ignored.length, 5);
  for (const file of files.filter(({ outcome }) => outcome === 'refused'))
    assert.ok(file.reason.includes(basename(file.path)), file.reason);
  assert.match(byName(files, (file) => file.reason)['word.pdf'], /Word/);
  assert.equal((await cli.ok('search', 'desplazado')).documents[0].name, 'con preámbulo.pdf');
});

test('a PDF that no reader can parse is archived anyway, says why, and comes back byte for byte', async (t) => {
  const cli = await Cli.workspace(t);
  const bytes = Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(5000)]);
  const [file] = (await cli.ok('import', cli.file('dañado.pdf', bytes))).files;
  assert.equal(file.outcome, 'added');
  assert.match(file.not_searchable, /could not make out/);
  await cli.ok('document', 'save', ageticHash(bytes), '--out', 'salida.pdf');
  assert.deepEqual(readFileSync(join(cli.folder, 'salida.pdf')), bytes);
  await cli.fails(2, 'file_exists', 'document', 'save', file.sha256, '--out', 'salida.pdf');
  await cli.fails(
    2,
    'inside_workspace',
    'document',
    'save',
    file.sha256,
    '--out',
    join(cli.home, 'claro.pdf'),
  );
});

test('search ignores accents and case, catches up on indexing, and takes any text', async (t) => {
  const cli = await Cli.workspace(t);
  await cli.ok('import', '--no-index', cli.file('uno.pdf', CONTRACT), cli.file('dos.pdf', pdf('Otra cosa')));
  for (const text of [
    'PANADERIA',
    'panadería'.normalize('NFD'),
    '"horno* (prenda',
    ageticHash(CONTRACT).toUpperCase(),
  ]) {
    assert.deepEqual(
      (await cli.ok('search', text)).documents.map((found) => found.sha256),
      [sha256(CONTRACT)],
      text,
    );
  }
  for (const text of ['"', 'NEAR(a b) OR', "'; DROP TABLE documents; --", 'body:horno']) {
    assert.deepEqual((await cli.ok('search', text)).documents, [], text);
  }
});

test('cancelling an import keeps what was done, and a second run finishes it', async (t) => {
  const cli = await Cli.workspace(t);
  const folder = dirname(cli.file('a.pdf', CONTRACT));
  truncateSync(cli.file('b.pdf', pdf('Grande')), 4 * 1024 ** 3);
  const running = cli.start('import', folder, '--no-index');
  await until(
    'the first file',
    async () => (await cli.run('verify', '--hash', sha256(CONTRACT))).status === 0,
  );
  running.child.kill('SIGINT');
  const { status, json } = await running.result();
  assert.deepEqual([status, json.error.code, json.files.length], [2, 'cancelled', 1]);
  assert.deepEqual(readdirSync(join(cli.home, 'files/incoming')), []);
  cli.file('b.pdf', pdf('Grande'));
  assert.deepEqual(
    (await cli.ok('import', folder)).files.map(({ outcome }) => outcome),
    ['duplicate', 'added'],
  );
});

test('several processes can import the same files at once', async (t) => {
  const cli = await Cli.workspace(t);
  const paths = Array.from({ length: 12 }, (_, index) => cli.file(`${index}.pdf`, pdf(`Acta ${index}`)));
  const runs = await Promise.all([1, 2, 3].map(() => cli.ok('import', '--no-index', ...paths)));
  assert.equal(runs.flatMap((run) => run.files).filter(({ outcome }) => outcome === 'added').length, 12);
  assert.equal((await cli.ok('audit', 'verify')).files, 12);
});

const reference = process.env.COTEJO_REFERENCE_DIR;

test(
  'every reference PDF is archived and verifies',
  { skip: !reference && 'COTEJO_REFERENCE_DIR is unset' },
  async (t) => {
    const cli = await Cli.workspace(t);
    const folder = join(reference, 'pdfs');
    const paths = readdirSync(folder)
      .filter((name) => name.endsWith('.pdf'))
      .map((name) => join(folder, name));
    assert.equal(paths.length, 46);
    const { files } = await cli.ok('import', ...paths);
    assert.deepEqual(
      files.map((file) => [file.outcome, file.sha256]),
      paths.map((path) => ['added', sha256(readFileSync(path))]),
    );
    for (const file of files.filter(({ path }) => basename(path).startsWith('userpw-')))
      assert.match(file.not_searchable, /password/);
    assert.deepEqual(
      (await cli.ok('verify', ...paths)).files.map(({ verdict }) => verdict),
      paths.map(() => 'archived'),
    );
    const digests = (await cli.ok('hash', ...paths)).files.map((file) => file.agetic_hash);
    assert.deepEqual(
      digests,
      paths.map((path) => shell('base64 -w0 "$1" | sha256sum', path)),
    );

    const extended = paths.map((path) =>
      cli.file(basename(path), Buffer.concat([readFileSync(path), Buffer.from('\n')])),
    );
    const traced = (await cli.exits(1, 'verify', ...extended)).files.map((file) => [
      file.verdict,
      file.original.sha256,
    ]);
    assert.deepEqual(
      traced,
      files.map((file) => ['altered', file.sha256]),
    );
    assert.equal((await cli.ok('audit', 'verify')).files, 46);
    t.diagnostic(`searchable: ${files.filter((file) => !file.not_searchable).length} of 46`);
  },
);
