// The relay, on each database that it runs on.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { clock } from '../support/faults.js';
import { post, visit } from '../support/http.js';
import { withIdg } from '../support/idg.js';
import { PASSWORD, postgres } from '../support/postgres.js';
import { inbox, Relay, results } from '../support/relay.js';
import { filesUnder, until } from '../support/system.js';
import { certificate } from '../support/tls.js';

const KINDS = { SQLite: async () => undefined, PostgreSQL: async (t) => (await postgres(t)).url };
const everythingIn = (folder) => filesUnder(folder).map((path) => readFileSync(path, 'latin1'));

for (const [kind, open] of Object.entries(KINDS)) {
  test(`${kind}: a result waits for every console, through a crash, and only its owner keeps it`, async (t) => {
    const relay = await Relay.start(t, { database: await open(t) });
    const [{ cli, idg }, colleague] = [await withIdg(t), await Cli.workspace(t)];
    const { public_url } = await relay.enrol(cli, { name: 'ana' });
    assert.equal((await relay.enrol(colleague, { name: 'beto' })).public_url, public_url);
    assert.match(public_url, /\/r\/[\da-f]{32}$/);

    const opened = await idg.link('Cliente 1');
    assert.equal(opened.sent.callback, `${public_url}/callbacks/idg`);
    const answer = await opened.finish({ padding: 'x'.repeat(6 * 2 ** 20) });
    assert.deepEqual(answer, { status: 200, json: { finalizado: true, mensaje: 'Recibido' } });
    await relay.restart();
    assert.deepEqual(await relay.waiting(), { ana: 1, beto: 1 });

    assert.deepEqual(await cli.ok('sync'), { collected: 1, checked: 0, settled: [opened.id], problems: [] });
    assert.equal((await cli.case(opened.id)).person_name, 'ANA EJEMPLO NÚÑEZ');
    assert.deepEqual([await relay.waiting(), (await cli.ok('sync')).collected], [{ ana: 0, beto: 1 }, 0]);
    await colleague.ok('sync');
    assert.deepEqual(
      [await inbox(colleague), (await inbox(colleague, '--all'))[0].is_colleagues],
      [[], true],
    );
    assert.ok(filesUnder(colleague.home).every((path) => statSync(path).size < 2 ** 20));

    await cli.serve();
    const live = await idg.link('Cliente 2');
    await live.finish();
    await until('the result', async () => results(await cli.case(live.id)));
  });

  test(`${kind}: an invitation works once, and a console that is removed or leaves gets nothing more`, async (t) => {
    const relay = await Relay.start(t, { database: await open(t) });
    const [first, second] = [await Cli.workspace(t), await Cli.workspace(t)];
    const joining = (cli, code) => [
      cli.with({ COTEJO_RELAY_INVITE: code }),
      'relay',
      'join',
      `${relay.url}/`,
    ];
    const refused = (error, [cli, ...args]) => cli.fails(2, error, ...args);
    const [{ code }, { code: unused }] = [await relay.admin('invite'), await relay.admin('invite')];
    const [reading, ...args] = joining(first, ` ${code.toUpperCase().replaceAll('-', ' ')}`);
    const { console: id, public_url } = await reading.ok(...args);
    await refused('bad_invitation', joining(second, code));
    await refused('no_invitation', joining(second, ''));
    await refused('already_joined', joining(first, unused));
    await relay.restart(clock(t, '8d').env);
    await refused('bad_invitation', joining(second, unused));
    await relay.restart();

    await relay.enrol(second, { name: 'segunda' });
    await post(`${public_url}/callbacks/soyio`, {});
    await relay.cli.fails(2, 'deliveries_waiting', 'relay', 'remove', id, '--database', relay.database);
    await relay.admin('remove', id, '--force');
    await first.fails(3, 'relay_removed', 'sync');
    await relay.enrol(first, { name: 'otra vez' });
    assert.deepEqual(await second.ok('relay', 'leave'), { is_joined: false });
    assert.equal((await inbox(second, '--all')).length, 1);
    assert.equal((await second.ok('settings', 'show', 'callbacks')).values.public_url, undefined);
    assert.deepEqual(await relay.waiting(), { 'otra vez': 0 });

    await first.ok('relay', 'leave');
    assert.equal((await post(`${public_url}/callbacks/soyio`, {})).status, 503);
  });

  test(`${kind}: room is given back, what is too old goes, and whoever missed it is told`, async (t) => {
    const relay = await Relay.start(t, { database: await open(t), options: ['--max-stored-mib', '1'] });
    const [present, away] = [await Cli.workspace(t), await Cli.workspace(t)];
    await relay.enrol(present, { name: 'presente' });
    await relay.enrol(away, { name: 'ausente' });
    const send = async () => (await post(`${relay.publicUrl}/callbacks/soyio`, 'x'.repeat(250_000))).status;
    const statuses = await Promise.all([1, 2, 3, 4, 5].map(send));
    assert.deepEqual(statuses.sort(), [200, 200, 200, 200, 507]);
    assert.deepEqual(await relay.health(), {
      status: 200,
      service: 'cotejo-relay',
      percent_full: 95,
      refused: 1,
    });
    await present.fails(3, 'relay_nearly_full', 'sync');
    assert.deepEqual([(await present.ok('relay', 'status')).is_nearly_full, await send()], [true, 507]);
    await away.ok('sync');
    assert.deepEqual([(await relay.health()).percent_full, await send(), await send()], [0, 200, 200]);

    await present.ok('sync');
    await relay.restart(clock(t, '29d').env);
    assert.deepEqual(await relay.waiting(), { presente: 0, ausente: 2 });
    await relay.restart(clock(t, '31d').env);
    await present.ok('sync');
    assert.match(await away.fails(3, 'deliveries_missed', 'sync'), /: 2\./);
    await away.ok('relay', 'dismiss');
    assert.equal((await away.ok('sync')).collected, 0);
  });
}

test('PostgreSQL: instances share one mailbox, and outlast a restart of the database', async (t) => {
  const server = await postgres(t);
  const [one, other] = await Promise.all([1, 2].map(() => Relay.start(t, { database: server.url })));
  const cli = await Cli.workspace(t);
  await one.enrol(cli);
  await cli.serve();
  const send = (relay, body) => post(`${one.publicUrl.replace(one.url, relay.url)}/callbacks/soyio`, body);
  const answers = await Promise.all(Array.from({ length: 120 }, (_, n) => send(n % 2 ? one : other, { n })));
  assert.ok(answers.every(({ status }) => status === 200));
  const collected = (count) =>
    until(`${count} deliveries`, async () => (await inbox(cli, '--limit', '999')).length === count);
  await collected(120);

  await server.stop();
  await server.start();
  assert.equal((await send(other, {})).status, 200, 'an idle connection that died must not cost a delivery');
  await collected(121);
  await server.stop();
  assert.deepEqual([(await send(other, {})).status, (await other.health()).status], [503, 503]);
  assert.ok(!other.running.stderr.includes(PASSWORD));
});

test('PostgreSQL: sslmode=require checks the certificate, and an error never shows the password', async (t) => {
  const cli = new Cli(t, { PGPASSWORD: PASSWORD });
  const { cert, key, paths } = certificate(cli, 'base');
  const { url } = await postgres(t, { cert, key });
  const listing = (database) => ['relay', 'consoles', '--database', database];
  assert.match(await cli.fails(2, 'database_failed', ...listing(`${url}?sslmode=require`)), /certificate/);
  await cli.with({ SSL_CERT_FILE: paths[0] }).ok(...listing(`${url}?sslmode=require`));
  assert.doesNotMatch(
    await cli.fails(2, 'database_failed', ...listing(url.replace('@', ':secreta@'))),
    /secreta/,
  );
});

test('nothing readable is stored or logged, and the stock age tool opens an envelope', async (t) => {
  const relay = await Relay.start(t);
  const [token, identity] = [randomBytes(32).toString('hex'), join(relay.cli.folder, 'clave')];
  const recipient =
    execFileSync('age-keygen', ['-o', identity], { stdio: 'pipe' }) &&
    String(execFileSync('age-keygen', ['-y', identity])).trim();
  const [{ code }, headers] = [await relay.admin('invite'), { authorization: `Bearer ${token}` }];
  const enrol = (key) => post(`${relay.url}/v1/console`, { code, recipient: key }, headers);
  assert.equal((await enrol('age1no')).status, 400);
  const { json } = await enrol(recipient);
  assert.deepEqual((await enrol(recipient)).json, json, 'a console that lost the answer may ask again');

  const body = '{ "nombre":\n "Ana Ejemplo" }';
  await post(`${relay.url}${json.path}/callbacks/agetic`, body, {
    authorization: 'token-de-agetic',
    cookie: 'galleta',
  });
  assert.match(
    (await visit(`${relay.url}/connections/callback/00999?code=codigo-privado`)).text,
    /Answer received/,
  );
  const get = (path, as = headers) => fetch(`${relay.url}/v1/deliveries${path}`, { headers: as });
  const { ids } = await (await get('')).json();
  const input = Buffer.from(await (await get(`/${ids[0]}`)).arrayBuffer());
  const [label, opened] = String(execFileSync('age', ['-d', '-i', identity], { input })).split(/\n([^]*)/);
  assert.deepEqual([JSON.parse(label).headers, opened], [{ authorization: 'token-de-agetic' }, body]);
  assert.equal((await get(`/${ids[0]}`, { authorization: `Bearer ${'0'.repeat(64)}` })).status, 401);

  assert.match(relay.running.stderr, /kept.*callbacks\/agetic/);
  assert.ok(!relay.running.stderr.includes(json.path));
  for (const kept of [relay.running.stderr, ...everythingIn(relay.cli.folder)])
    for (const secret of ['Ana Ejemplo', 'token-de-agetic', 'codigo-privado', token, code])
      assert.ok(!kept.includes(secret), secret);
  assert.equal(statSync(relay.database).mode & 0o077, 0);
});

test('a wrong path, a body too large and too many calls are refused, and nothing is kept of them', async (t) => {
  const relay = await Relay.start(t);
  await relay.enrol(await Cli.workspace(t), { name: 'única' });
  const status = async (url, size = 2) => (await post(url, 'x'.repeat(size))).status;
  assert.equal(await status(`${relay.url}/callbacks/idg`), 404);
  assert.equal(await status(`${relay.url}/r/${'0'.repeat(32)}/callbacks/idg`), 404);
  assert.equal(await status(`${relay.publicUrl}/callbacks/bmonkey`, 256 * 1024 + 1), 413);
  assert.equal(await status(`${relay.publicUrl}/callbacks/idg`, 48 * 2 ** 20 + 1), 413);
  assert.equal(
    (await visit(`${relay.publicUrl}/callbacks/agetic/login?code=${'x'.repeat(17_000)}`)).status,
    413,
  );
  assert.deepEqual(await relay.waiting(), { única: 0 });

  await relay.running.stop();
  await relay.serve(['--max-per-second', '1']);
  const statuses = await Promise.all(
    Array.from({ length: 30 }, () => status(`${relay.publicUrl}/callbacks/agetic`)),
  );
  assert.deepEqual([...new Set(statuses)].sort(), [200, 429]);
  assert.deepEqual(await relay.waiting(), { única: statuses.filter((one) => one === 200).length });

  await relay.cli.fails(2, 'database_failed', 'relay', 'invite', '--database', 'host=127.0.0.1 dbname=relay');
  await relay.cli.fails(2, 'file_not_found', 'relay', 'consoles', '--database', 'otra.db');
  await relay.cli.fails(
    2,
    'database_failed',
    'relay',
    'invite',
    '--database',
    relay.cli.file('notas.txt', 'x'.repeat(999)),
  );
  await relay.cli.fails(2, 'console_not_found', 'relay', 'remove', 'nadie', '--database', relay.database);
});
