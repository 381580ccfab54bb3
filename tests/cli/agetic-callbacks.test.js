import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { ANA, notification, record, request, withMock } from '../support/agetic.js';
import { post, visit } from '../support/http.js';
import { CONTRACT, pdf } from '../support/samples.js';
import { until } from '../support/system.js';

const HOUR = 3600_000;

async function pending(t) {
  const { cli, agetic } = await withMock(t);
  const [server, file] = [await cli.serve(), cli.file('contrato.pdf', CONTRACT)];
  const opened = await request(cli, file);
  const status = async () => (await cli.case(opened.id)).status;
  return { cli, agetic, server, file, opened, status };
}

test('a wrong token, another digest or a redirect alone approves nothing', async (t) => {
  const { cli, agetic, file, opened, status } = await pending(t);
  for (const token of ['', 'Bearer ', 'callback-secre', 'Bearer system-secret']) {
    assert.equal((await agetic.notify(notification(opened), token)).status, 401);
  }
  assert.equal(
    (await agetic.notify(notification(opened, { hashDatos: 'f'.repeat(64) }))).json.finalizado,
    false,
  );
  await agetic.notify(notification(opened, { hashDatos: '' }));
  const forged = `estado=true&finalizado=true&mensaje=<b>Completado</b>&transactionCode=abc&requestUuid=${opened.request_id}`;
  const page = await visit(`${cli.callbacks}/callbacks/agetic/return?${forged}`);
  assert.match(page.text, /has not confirmed/);
  assert.doesNotMatch(page.text, /Completado/);

  assert.equal(await status(), 'pending');
  assert.deepEqual((await cli.case(opened.id)).flags, ['digest_mismatch']);
  assert.equal((await cli.ok('verify', file)).files[0].verdict, 'archived');
});

test('with no callback token set, nothing is accepted', async (t) => {
  const { cli, agetic, opened } = await pending(t);
  await cli.set('agetic', { callback_token: null });
  assert.equal((await agetic.notify(notification(opened), '')).status, 401);
});

test('malformed, unknown and oversized deliveries are answered and change nothing', async (t) => {
  const { cli, agetic, opened, status } = await pending(t);
  assert.equal((await agetic.notify('{"aceptado": tr')).status, 400);
  assert.equal((await agetic.notify(notification(opened, { requestUuid: 'otro' }))).json.finalizado, false);
  assert.equal((await agetic.notify(notification(opened, { mensaje: 'x'.repeat(300_000) }))).status, 413);
  assert.equal((await post(`${cli.callbacks}/callbacks/bmonkey`, {})).status, 401);
  assert.equal(await status(), 'pending');
});

test('the variant field names are read, and an acknowledged notification survives a crash', async (t) => {
  const { cli, agetic, server, opened } = await pending(t);
  const variant = {
    requestUuid: undefined,
    uuidSolicitud: opened.request_id.toUpperCase(),
    ci: undefined,
    nroDocumento: 9900001,
  };
  const answer = await agetic.notify(
    notification(opened, { ...variant, aceptado: 'true', introducido: 'true' }),
    'Bearer callback-secret',
  );
  await server.stop('SIGKILL');
  assert.deepEqual([answer.status, answer.json.finalizado], [200, true]);
  const shown = await cli.case(opened.id);
  assert.deepEqual(
    [shown.status, shown.approvals[0].ci, shown.approvals[0].approved_at],
    ['completed', ANA.ci, opened.created_at],
  );
  assert.doesNotMatch(JSON.stringify(shown), /-secret/);
});

test('duplicates and late events never move a case backwards', async (t) => {
  const { cli, agetic, opened } = await pending(t);
  await Promise.all([1, 2, 3].map(() => agetic.notify(notification(opened))));
  await agetic.notify(notification(opened, { introducido: false, transaction_id: '' }));
  await agetic.notify(notification(opened, { aceptado: false }));
  const shown = await cli.case(opened.id);
  assert.deepEqual([shown.status, shown.problem, shown.approvals.length], ['completed', null, 1]);
  assert.equal(shown.events.filter(({ kind }) => kind === 'approved').length, 1);
});

test('once sent again, the old request can no longer fail the case, but can still approve it', async (t) => {
  const { cli, agetic, opened, status } = await pending(t);
  await cli.ok('agetic', 'send-again', opened.id, '--no-wait');
  await agetic.notify(notification(opened, { introducido: false }));
  assert.equal(await status(), 'pending');
  await agetic.notify(notification(opened));
  assert.equal(await status(), 'completed');
});

test('a lost notification is made up for by the ledger, and only by a record that fits', async (t) => {
  const { cli, agetic, opened, status } = await pending(t);
  agetic.ledger.push(
    record(opened, { shiftMs: -HOUR }),
    record(opened, { shiftMs: -1500 }),
    record(opened, { shiftMs: 5, descripcion: 'Otro' }),
  );
  assert.deepEqual(await cli.ok('sync'), { collected: 0, checked: 1, settled: [], problems: [] });

  agetic.ledger.push(record(opened));
  const page = await visit(`${cli.callbacks}/callbacks/agetic/return?requestUuid=${opened.request_id}`);
  assert.match(page.text, /Approval recorded/);
  assert.equal(await status(), 'completed');
  await agetic.notify(notification(opened));
  assert.deepEqual(
    (await cli.case(opened.id)).approvals.map(({ name }) => name),
    ['ANA EJEMPLO'],
  );
});

test('one record settles one case, the one whose request it answers', async (t) => {
  const { cli, agetic, file, opened, status } = await pending(t);
  const later = await request(cli, file);
  agetic.ledger.push(record(later));
  assert.deepEqual((await cli.ok('sync')).settled, [later.id]);
  assert.deepEqual((await cli.ok('sync')).settled, []);
  assert.equal(await status(), 'pending');

  agetic.ledger.push(record(opened));
  const resent = await cli.ok('agetic', 'send-again', opened.id, '--no-wait');
  assert.deepEqual([resent.status, resent.request_id], ['completed', opened.request_id]);
});

for (const clockAheadMs of [HOUR, -HOUR]) {
  test(`records are matched by AGETIC's clock when it is ${clockAheadMs / HOUR} h from ours`, async (t) => {
    const { cli, agetic } = await withMock(t);
    agetic.clockAheadMs = clockAheadMs;
    const opened = await request(cli, cli.file('contrato.pdf', CONTRACT));
    agetic.ledger.push(record(opened, { shiftMs: clockAheadMs - 60_000 }));
    assert.deepEqual((await cli.ok('sync')).settled, []);
    agetic.ledger.push(record(opened, { shiftMs: clockAheadMs + 10_000 }));
    assert.deepEqual((await cli.ok('sync')).settled, [opened.id]);
  });
}

test('a second listener waits behind the first, and another workspace is told that the port is taken', async (t) => {
  const { cli, agetic, server, opened } = await pending(t);
  const { cli: other } = await withMock(t);
  await other.set('callbacks', { listen: new URL(cli.callbacks).host });
  await other.fails(2, 'port_in_use', 'serve');

  await cli.serve();
  await server.stop();
  await until('the second listener', () => agetic.notify(notification(opened)).catch(() => false));
  assert.equal((await cli.case(opened.id)).status, 'completed');
});

test("one case's malformed record does not stop a sync, and a kept record settles its case", async (t) => {
  const { cli, agetic } = await withMock(t);
  const files = ['uno', 'dos', 'tres'].map((word) => cli.file(`${word}.pdf`, pdf(word)));
  const [broken, sound, kept] = [
    await request(cli, files[0]),
    await request(cli, files[1]),
    await request(cli, files[2]),
  ];
  agetic.ledger.push(record(sound));
  const usual = agetic.answer;
  const isBroken = ({ body }) => body.archivo === readFileSync(files[0], 'base64');
  agetic.answer = (asked) => (isBroken(asked) ? [200, { hola: 1 }] : usual(asked));
  const synced = await cli.exits(3, 'sync');
  assert.deepEqual(synced.settled, [sound.id]);
  assert.match(synced.error.message, /^Case #1:/);

  const resent = await cli.ok('agetic', 'send-again', broken.id, '--no-wait');
  assert.match(
    resent.events.find(({ kind }) => kind === 'ledger_not_asked').problem.message,
    /may have approved already/,
  );

  agetic.ledger.push(record(kept));
  const { notes } = (await cli.ok('verify', files[2], '--online', '--keep', '--transaction', 'f'.repeat(64)))
    .files[0];
  assert.match(notes.join(), /bears another code/);
  assert.equal((await cli.case(kept.id)).status, 'completed');
});

test('a refused token fails the connection test even under HTTP 200, and a request that cannot be answered warns', async (t) => {
  const { cli, agetic } = await withMock(t);
  await cli.set('agetic', { callback_token: null, verification_url: null });
  const file = cli.file('contrato.pdf', CONTRACT);
  const printed = await cli.text(
    'agetic',
    'approve',
    file,
    '--description',
    'x',
    '--no-wait',
    '--no-browser',
  );
  assert.match(printed, /cannot learn the answer/);
  agetic.answer = () => [200, { finalizado: false, estadoProceso: 'Token inválido' }];
  await cli.fails(3, 'credentials_refused', 'settings', 'test', 'agetic');
  agetic.answer = () => [200, { hola: 1 }];
  await cli.fails(3, 'unexpected_reply', 'settings', 'test', 'agetic');
});
