import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { ANA, approve } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { post, visit } from '../support/http.js';
import { CONTRACT, pdf, sha256, withOneByteChanged } from '../support/samples.js';
import { binary, filesUnder } from '../support/system.js';

const storedCopy = (cli, bytes) => filesUnder(cli.home).find((path) => path.endsWith(`${sha256(bytes)}.age`));

test('a workspace opens only with its own key, and is never overwritten', async (t) => {
  const [cli, other] = await Promise.all([Cli.workspace(t), Cli.workspace(t)]);
  const key = cli.env.COTEJO_RECOVERY_KEY;
  await cli.fails(2, 'workspace_exists', 'init', '--no-keychain');
  for (const [given, code] of [
    ['', 'locked'],
    [other.env.COTEJO_RECOVERY_KEY, 'wrong_key'],
    [key.slice(0, -2), 'malformed_key'],
  ]) {
    cli.env.COTEJO_RECOVERY_KEY = given;
    await cli.fails(4, code, 'case', 'list');
  }
  cli.env.COTEJO_RECOVERY_KEY = ` ${key.toLowerCase().replace(/(.{8})/g, '$1 ')}\r\n`;
  assert.deepEqual(await cli.ok('case', 'list'), { cases: [] });
});

test('without a keychain, init refuses and creates nothing', async (t) => {
  const cli = new Cli(t);
  await cli.fails(4, 'keychain_unavailable', 'init');
  await cli.fails(2, 'no_workspace', 'case', 'list');
});

test('a lost database is reported, not replaced by an empty one', async (t) => {
  const cli = await Cli.workspace(t);
  rmSync(join(cli.home, 'cotejo.db'));
  await cli.fails(2, 'damaged', 'case', 'list');
  await cli.fails(2, 'workspace_exists', 'init', '--no-keychain');
});

test('a copy of the folder is a whole workspace, and stock age opens its documents', async (t) => {
  const cli = await Cli.workspace(t);
  const file = cli.file('contrato.pdf', CONTRACT);
  await cli.ok('import', file);
  cpSync(cli.home, join(cli.folder, 'copia'), { recursive: true });
  assert.equal((await cli.ok('verify', file, '--home', 'copia')).files[0].verdict, 'archived');
  const identity = cli.file('key.txt', cli.env.COTEJO_RECOVERY_KEY);
  assert.deepEqual(
    execFileSync('age', ['--decrypt', '--identity', identity, storedCopy(cli, CONTRACT)]),
    CONTRACT,
  );
});

test('a damaged stored file is found, is never handed out, and is mended by importing again', async (t) => {
  const cli = await Cli.workspace(t);
  const file = cli.file('contrato.pdf', CONTRACT);
  await cli.ok('import', file);
  const copy = storedCopy(cli, CONTRACT);
  writeFileSync(copy, withOneByteChanged(readFileSync(copy)));
  assert.deepEqual(
    (await cli.exits(1, 'audit', 'verify')).problems.map(({ code }) => code),
    ['damaged'],
  );
  await cli.fails(2, 'damaged', 'document', 'save', sha256(CONTRACT), '--out', 'salida.pdf');
  assert.throws(() => readFileSync(join(cli.folder, 'salida.pdf')), /ENOENT/);
  await cli.ok('import', file);
  assert.equal((await cli.ok('audit', 'verify')).intact, true);
});

test('no token, CI number or document text is in the clear in the workspace', async (t) => {
  const cli = await Cli.workspace(t);
  cli.env.TMPDIR = join(cli.home, 'tmp');
  mkdirSync(cli.env.TMPDIR);
  const { agetic } = (await cli.sandbox()).settings;
  const server = await cli.serve();
  const login = cli.start('agetic', 'login');
  await visit(await login.signal('open'), { ci: ANA.ci });
  await login.result();
  const bytes = pdf('Ornitorrinco confidencial');
  const file = cli.file('Expediente reservado.pdf', bytes);
  await cli.ok('import', file);
  assert.equal((await approve(cli, file, 'Tramite secreto')).json.approvals[0].ci, ANA.ci);
  assert.equal((await cli.ok('search', 'ornitorrinco')).documents.length, 1);
  await post(`${cli.callbacks}/callbacks/agetic`, { ci: '9900077' }, { authorization: 'token-equivocado' });

  const secrets = [
    ...[
      agetic.token,
      agetic.callback_token,
      agetic.client_secret,
      cli.env.COTEJO_RECOVERY_KEY,
      'token-equivocado',
    ],
    ...[
      ANA.ci,
      '9900077',
      'FICTICIA',
      'Expediente reservado',
      'Tramite secreto',
      'rnitorrinco',
      'SQLite format',
    ],
    ...['eyJ0eXAiOiJKV1Qi', bytes.toString('base64').slice(0, 24)],
  ];
  const leaks = () =>
    filesUnder(cli.home).flatMap((path) => {
      const content = readFileSync(path);
      const holds = (secret) =>
        content.includes(secret) || content.includes(secret, 0, 'utf16le') || path.includes(secret);
      return secrets.filter(holds).map((secret) => `${secret} in ${path}`);
    });
  assert.ok(
    filesUnder(cli.home).some((path) => path.endsWith('-wal')),
    'the write-ahead log is searched too',
  );
  assert.deepEqual(leaks(), []);
  await server.stop();
  assert.deepEqual(leaks(), []);
  writeFileSync(join(cli.home, 'planted'), bytes);
  assert.equal(leaks().length, 1, 'the search finds what is there');
});

test('usage errors are JSON too, and messages follow the language', async (t) => {
  const cli = new Cli(t);
  await cli.fails(2, 'usage', 'verify', '--no-such-flag');
  assert.match(
    await cli.fails(2, 'file_not_found', 'hash', 'nada.pdf', '--lang', 'es'),
    /No existe «nada.pdf»/,
  );
  assert.match(await cli.text('hash', 'nada.pdf'), /“nada.pdf” does not exist/);
});

test('the command line links to no WebKit or GTK', () => {
  const libraries = (name) => execFileSync('ldd', [binary(name)], { encoding: 'utf8' });
  assert.match(libraries('cotejo-desktop'), /webkit/);
  assert.doesNotMatch(libraries('cotejo'), /webkit|gtk/);
});
