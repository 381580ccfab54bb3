import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
} from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { dump, sql } from '../support/database.js';
import { Desktop } from '../support/desktop.js';
import { flipByte, LOOSE, storedPath, withEveryProvider } from '../support/evidence.js';
import { clock, disk } from '../support/faults.js';
import { CONTRACT, pdf, sha256, write } from '../support/samples.js';
import { snapshot } from '../support/snapshot.js';
import { filesUnder, scratch, until } from '../support/system.js';

/** Another machine: it has the recovery key and nothing else. */
const elsewhere = (t, cli) => new Cli(t, { COTEJO_RECOVERY_KEY: cli.env.COTEJO_RECOVERY_KEY });
const backUp = (cli) => cli.ok('backup', '--out', scratch(cli.t));
const storedFiles = (cli) =>
  filesUnder(join(cli.home, 'files'))
    .map((path) => [path.slice(cli.home.length), sha256(readFileSync(path))])
    .sort();

async function withLargeDocuments(t, count) {
  const cli = await Cli.workspace(t);
  const documents = Array.from({ length: count }, (_, number) =>
    Buffer.concat([pdf(`Documento ${number}`), randomBytes(400_000)]),
  );
  documents.forEach((bytes, number) => cli.file(`${number}.pdf`, bytes));
  await cli.ok('import', '--no-index', join(cli.folder, 'archivos'));
  return { cli, digests: documents.map(sha256).sort() };
}

test('a backup of a workspace in use', async (t) => {
  const { cli } = await withEveryProvider(t);
  const [shown, before] = [await snapshot(cli), dump(cli)];
  const backup = await backUp(cli);

  await t.test('restores into an empty home with the same rows, files and signing key', async () => {
    const other = elsewhere(t, cli);
    assert.deepEqual((await other.ok('restore', backup.path)).files, storedFiles(cli).length);
    const after = dump(other);
    assert.match(after.audit_log.pop(), /workspace\.restored/);
    const records = (tables) => ({
      ...tables,
      audit_head: null,
      state: tables.state.filter((row) => !row.startsWith("('backup'")),
    });
    assert.deepEqual(records(after), records(before));
    assert.deepEqual([storedFiles(other), await snapshot(other)], [storedFiles(cli), shown]);
    assert.deepEqual(await other.ok('audit', 'key'), await cli.ok('audit', 'key'));
    await other.ok('audit', 'verify');
    assert.deepEqual(readdirSync(other.home).sort(), ['cotejo.db', 'files', 'locks', 'workspace.json']);
  });

  await t.test('age and tar alone make a workspace of it, and nothing in it is readable', async () => {
    const [other, key] = [elsewhere(t, cli), write(scratch(t), 'key.txt', cli.env.COTEJO_RECOVERY_KEY)];
    const archive = execFileSync('age', ['-d', '-i', key, backup.path], { maxBuffer: 2 ** 28 });
    assert.ok(!readFileSync(backup.path).includes('cotejo.db') && !archive.includes('EJEMPLO'));
    mkdirSync(other.home);
    execFileSync('tar', ['-x', '-C', other.home], { input: archive });
    assert.deepEqual(execFileSync('age', ['-d', '-i', key, storedPath(other, sha256(CONTRACT))]), CONTRACT);
    assert.deepEqual(await snapshot(other), shown);
  });

  await t.test('restoring never overwrites, and a refusal leaves nothing behind', async () => {
    const [rows, other] = [dump(cli), elsewhere(t, cli)];
    await cli.fails(2, 'workspace_exists', 'restore', backup.path);
    await cli.fails(2, 'file_exists', 'backup', '--out', backup.path);
    await cli.fails(2, 'inside_workspace', 'backup', '--out', cli.home);
    assert.deepEqual(dump(cli), rows);

    await other.with({ COTEJO_RECOVERY_KEY: '' }).fails(4, 'locked', 'restore', backup.path);
    await other
      .with((await Cli.workspace(t)).env)
      .with({ COTEJO_HOME: other.home })
      .fails(4, 'wrong_key', 'restore', backup.path);
    for (const path of [
      cli.file('c.pdf', CONTRACT),
      cli.file('empty', ''),
      storedPath(cli, sha256(CONTRACT)),
    ]) {
      await other.fails(2, 'not_a_backup', 'restore', path);
    }
    const damaged = join(scratch(t), 'b');
    cpSync(backup.path, damaged);
    flipByte(damaged, 100_000);
    await other.fails(2, 'backup_damaged', 'restore', damaged);
    assert.deepEqual(readdirSync(other.home), []);
    await other
      .with({ COTEJO_RECOVERY_KEY: cli.env.COTEJO_RECOVERY_KEY.toLowerCase().replace(/.{8}/g, '$& ') })
      .ok('restore', backup.path);
  });

  await t.test(
    'a damaged and a lost document are named, and stop neither the backup nor the restore',
    async () => {
      flipByte(storedPath(cli, sha256(LOOSE)));
      rmSync(storedPath(cli, sha256(CONTRACT)));
      const [second, other] = [await cli.exits(1, 'backup', '--out', scratch(t)), elsewhere(t, cli)];
      for (const { files, problems } of [second, await other.exits(1, 'restore', second.path)]) {
        assert.deepEqual(
          [files, problems.map(({ message }) => message.match(/“(.*)”/)[1])],
          [backup.files - 2, ['Contrato de préstamo 100%.pdf', 'acta.pdf']],
        );
      }
      await other.ok('import', cli.file('a.pdf', LOOSE), cli.file('c.pdf', CONTRACT));
      await other.ok('audit', 'verify');
    },
  );
});

test('a bad stretch or a cut in the backup itself costs only the documents there', async (t) => {
  const { cli, digests } = await withLargeDocuments(t, 5);
  const { path, size } = await backUp(cli);
  const harms = [
    [(copy) => flipByte(copy, size - 1_000_000), [digests[2]]],
    [(copy) => truncateSync(copy, size - 600_000), digests.slice(3)],
  ];
  for (const [harm, lost] of harms) {
    const [copy, other] = [join(scratch(t), 'b'), elsewhere(t, cli)];
    cpSync(path, copy);
    harm(copy);
    assert.deepEqual((await other.exits(1, 'restore', copy)).damaged, lost);
    assert.equal((await other.exits(1, 'audit', 'verify')).problems.length, lost.length);
  }
});

test('backups made during an import are each consistent', async (t) => {
  const cli = await Cli.workspace(t);
  for (let number = 0; number < 1500; number++) cli.file(`${number}.pdf`, pdf(`Documento ${number}`));
  const [importing, backups] = [cli.start('import', '--no-index', join(cli.folder, 'archivos')), []];
  await until('the first file', () => readdirSync(join(cli.home, 'files')).length > 2);
  while (backups.length < 3) backups.push(await backUp(cli));
  await importing.exit;
  assert.ok(backups[0].files < 1500, 'The import ended first');
  for (const { path, files } of backups) {
    const other = elsewhere(t, cli);
    await other.ok('restore', path);
    assert.deepEqual([(await other.ok('audit', 'verify')).files, storedFiles(other).length], [files, files]);
  }
});

test('a full disk leaves no half a backup', async (t) => {
  const [{ cli }, faulty, folder] = [await withLargeDocuments(t, 1), disk(t), scratch(t)];
  faulty.fill();
  await cli.with(faulty.env).fails(2, 'disk_full', 'backup', '--out', folder);
  assert.deepEqual(readdirSync(folder), []);
});

test('the schedule keeps its number of copies, deletes only its own, and says when it fails', async (t) => {
  const [{ cli, digests }, folder, calendar] = [
    await withLargeDocuments(t, 1),
    join(scratch(t), 'Respaldos'),
    clock(t),
  ];
  await cli.fails(2, 'invalid_setting', 'settings', 'set', 'backup', '--file', cli.settingsFile({ folder }));
  await cli.fails(
    2,
    'inside_workspace',
    'settings',
    'set',
    'backup',
    '--file',
    cli.settingsFile({ folder: cli.home }),
  );
  await cli.fails(2, 'file_not_found', 'backup', '--out', `${folder}/`);
  mkdirSync(folder);
  const { path: byHand } = await cli.ok('backup', '--out', folder);
  await cli.set('backup', { folder, copies: 2 });
  const tried = () => JSON.parse(sql(cli, "SELECT value FROM state WHERE key = 'backup'")[0][0]).tried?.[1];
  async function onDay(day) {
    const before = tried()?.at;
    calendar.set(`${day}d`);
    const server = await cli.with(calendar.env).serve();
    await until('a try', () => tried()?.at !== before);
    await server.stop();
    return existsSync(folder) && readdirSync(folder).length;
  }

  assert.deepEqual([await onDay(1), await onDay(2), await onDay(3)], [2, 3, 3]);
  assert.ok(statSync(byHand).isFile());
  await elsewhere(t, cli).ok('restore', join(folder, readdirSync(folder).sort().at(-1)));
  flipByte(storedPath(cli, digests[0]));
  assert.equal(await onDay(4), 4);
  rmSync(folder, { recursive: true });
  await onDay(5);
  assert.equal(tried().problem.code, 'backup_folder_missing');
});

test('a restore fills the real keychain, and a lost entry comes back with the key', async (t) => {
  const [{ cli }, desktop] = [await withLargeDocuments(t, 1), await Desktop.start(t)];
  const other = new Cli(t, { DBUS_SESSION_BUS_ADDRESS: desktop.env.DBUS_SESSION_BUS_ADDRESS });
  const withKey = other.with({ COTEJO_RECOVERY_KEY: cli.env.COTEJO_RECOVERY_KEY });
  await withKey.ok('restore', (await backUp(cli)).path);
  await other.ok('audit', 'verify');
  desktop.run('secret-tool', 'clear', 'service', 'cotejo');
  await other.fails(4, 'locked', 'audit', 'verify');
  await withKey.ok('recover-key');
  await other.ok('audit', 'verify');
});
