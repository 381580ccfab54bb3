// Crashes, sleep, a full disk and an office network.
import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import test from 'node:test';
import { notification, record, request, withMock } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { clock, disk } from '../support/faults.js';
import { listen } from '../support/http.js';
import { withIdg } from '../support/idg.js';
import { inbox, Relay, results } from '../support/relay.js';
import { CONTRACT, pdf } from '../support/samples.js';
import { filesUnder, until } from '../support/system.js';
import { certificate } from '../support/tls.js';

const becomes = (cli, id, status) => until(status, async () => (await cli.case(id)).status === status);

test('the ledger is asked on start and on waking, and an older approval settles nothing', async (t) => {
  const { cli, agetic } = await withMock(t);
  const [first, second] = [
    await request(cli, cli.file('a.pdf', pdf('a'))),
    await request(cli, cli.file('b.pdf', pdf('b'))),
  ];
  agetic.ledger.push(record(first), record(second, { shiftMs: -60_000 }));
  const calendar = clock(t);
  await cli.with(calendar.env).serve();
  await becomes(cli, first.id, 'completed');
  await until(
    'both questions',
    () => agetic.requests.filter(({ url }) => url === '/verificaciones').length === 2,
  );
  assert.equal((await cli.case(second.id)).status, 'pending');

  agetic.ledger.push(record(second));
  let hours = 0;
  await until('the catch-up', async () => {
    calendar.set(`${(hours += 1)}h`);
    return (await cli.case(second.id)).status === 'completed';
  });
});

test('a request that a crash cut off is offered again, and never sent twice by itself', async (t) => {
  const { cli, agetic } = await withMock(t);
  const { idg } = await withIdg(t, cli);
  for (const [peer, ...command] of [
    [idg, 'idg', 'link', '--reference', 'r'],
    [agetic, 'agetic', 'approve', cli.file('a.pdf', CONTRACT), '--description', 'd', '--no-wait'],
  ]) {
    const [answer, isCreation] = [peer.answer, ({ url }) => /processing_document|aprobaciones/.test(url)];
    const sent = () => peer.requests.filter(isCreation).length;
    peer.answer = (call) => (isCreation(call) ? undefined : answer(call));
    const running = cli.start(...command);
    await until('the request', sent);
    await cli.ok('sync');
    const [{ id, status }] = (await cli.ok('case', 'list')).cases;
    assert.equal(status, 'pending', 'one that is still being sent is left alone');

    await running.stop('SIGKILL');
    peer.answer = answer;
    await cli.ok('sync');
    const offered = await cli.case(id);
    assert.deepEqual(
      [offered.status, offered.problem.code, offered.repeat, sent()],
      ['failed', 'interrupted', 'same_case', 1],
    );
    const again = await cli.ok(
      ...(peer === idg ? ['case', 'send-again'] : ['agetic', 'send-again', '--no-wait']),
      id,
    );
    assert.deepEqual([again.id, again.status, !!again.link, sent()], [id, 'pending', true, 2]);
  }
});

test("a console's full disk: a clear error, a 5xx to the provider, and no damage", async (t) => {
  const [{ cli, agetic }, drive] = [await withMock(t), disk(t)];
  const opened = await request(cli, cli.file('contrato.pdf', CONTRACT));
  const [cramped, file] = [cli.with(drive.env), cli.file('otro.pdf', pdf('otro'))];
  await cramped.serve();
  const before = filesUnder(`${cli.home}/files`);
  drive.fill();
  assert.deepEqual(await agetic.notify(notification(opened, { relleno: 'x'.repeat(200_000) })), {
    status: 507,
    json: { finalizado: false, mensaje: 'No queda espacio para guardar el mensaje' },
  });
  const [refused] = (await cramped.exits(2, 'import', file, '--no-index')).files;
  assert.deepEqual([refused.reason_code, /free some space/.test(refused.reason)], ['disk_full', true]);
  assert.deepEqual(filesUnder(`${cli.home}/files`), before);
  assert.equal((await cli.case(opened.id)).status, 'pending');

  drive.free();
  assert.equal((await agetic.notify(notification(opened))).status, 200);
  await cramped.ok('import', file);
  assert.deepEqual(
    [(await cli.case(opened.id)).status, (await cli.ok('audit', 'verify')).intact],
    ['completed', true],
  );
});

test('a full disk at the relay refuses, and one at the console leaves the delivery waiting', async (t) => {
  const [drive, { cli, idg }] = [disk(t), await withIdg(t)];
  const relay = await Relay.start(t, { env: drive.env });
  await relay.enrol(cli, { name: 'ana' });
  const [opened, large] = [await idg.link('1'), { padding: 'x'.repeat(2 ** 20) }];
  drive.fill();
  assert.equal((await opened.finish(large)).status, 507);
  assert.match(relay.running.stderr, /the disk is full/);
  drive.free();
  assert.equal((await opened.finish(large)).status, 200);

  const own = disk(t);
  own.fill();
  await cli.with(own.env).fails(2, 'disk_full', 'sync');
  assert.deepEqual(await relay.waiting(), { ana: 1 });
  await cli.ok('sync');
  assert.deepEqual([results(await cli.case(opened.id)), (await inbox(cli, '--all')).length], [1, 1]);
});

test('a manual proxy with a password, and an extra authority', async (t) => {
  const cli = await Cli.workspace(t);
  const [tls, asked] = [certificate(cli, 'oficina'), []];
  const provider = await listen(
    t,
    createTlsServer(tls, (_, reply) => reply.end('{"disclosure_templates":[]}')),
  );
  // The name resolves nowhere, so only this proxy can lead to it.
  const proxy = createServer().on('connect', ({ url, headers }, socket) => {
    socket.on('error', () => {});
    if (headers['proxy-authorization'] !== `Basic ${btoa('ana:c:l@ve')}`)
      return socket.end('HTTP/1.1 407 No\r\n\r\n');
    asked.push(url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(connect(Number(provider.split(':')[1]), '127.0.0.1').on('error', () => {})).pipe(socket);
  });
  await cli.set('network', { proxy_url: await listen(t, proxy) });
  await cli.set('soyio', {
    base_url: 'https://soyio.ejemplo.test/api/v1',
    widget_url: 'https://soyio.ejemplo.test',
    api_key: 'k',
  });
  await cli.fails(3, 'proxy_login', 'soyio', 'templates');
  assert.deepEqual((await cli.set('network', { proxy_user: 'ana', proxy_password: 'c:l@ve' })).secrets, [
    'proxy_password',
  ]);
  await cli.fails(3, 'untrusted_certificate', 'soyio', 'templates');
  await cli.fails(2, 'invalid_setting', 'settings', 'import-ca', tls.paths[1]);
  await cli.ok('settings', 'import-ca', cli.file('oficina.cer', new X509Certificate(tls.cert).raw));
  assert.deepEqual(
    [await cli.ok('soyio', 'templates'), asked.at(-1)],
    [{ templates: [] }, 'soyio.ejemplo.test:443'],
  );

  await cli.set('network', { proxy_url: '127.0.0.1:9' });
  assert.match(await cli.fails(3, 'no_network', 'soyio', 'templates'), /proxy 127.0.0.1:9/);
  for (const proxy_url of [
    'http://ana:clave@127.0.0.1:1',
    'http://127.0.0.1/proxy.pac',
    'socks5://127.0.0.1:1',
  ])
    await cli.fails(
      2,
      'invalid_setting',
      'settings',
      'set',
      'network',
      '--file',
      cli.settingsFile({ proxy_url }),
    );
});
