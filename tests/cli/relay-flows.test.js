// Each provider's flow by way of a relay, and the inbox of what changed nothing.
import assert from 'node:assert/strict';
import { cpSync, rmSync } from 'node:fs';
import test from 'node:test';
import { notification, request, withMock } from '../support/agetic.js';
import { event, reuseArguments, sign, Simulation, withBmonkey } from '../support/bmonkey.js';
import { Cli } from '../support/cli.js';
import { clock } from '../support/faults.js';
import { CUT, mock, post, visit } from '../support/http.js';
import { withIdg } from '../support/idg.js';
import { ANA, check, consent, having, interpose, inTheApp, Bank } from '../support/modo.js';
import { inbox, Relay, results } from '../support/relay.js';
import { CONTRACT } from '../support/samples.js';
import { ACCOUNT, answer, requestArguments } from '../support/soyio.js';
import { until } from '../support/system.js';

const states = (deliveries) => deliveries.map(({ provider, state }) => `${provider} ${state}`).sort();

/** Stands in front of a relay, as its TLS proxy does. `alter(request, pass)` answers in its place. */
async function inFront(t, relay) {
  const front = await mock(t, (call) =>
    front.alter(call, async (headers = { authorization: call.headers.authorization }) => {
      const body = call.raw.length ? call.raw : undefined;
      const reply = await fetch(relay.url + call.url, {
        method: call.method,
        body,
        headers: { 'content-type': 'application/json', ...headers },
      });
      return [reply.status, Buffer.from(await reply.arrayBuffer())];
    }),
  );
  front.alter = (_, pass) => pass();
  return front;
}

test('what people answer while the console is closed is there after one sync', async (t) => {
  const [relay, cli] = [await Relay.start(t), await Cli.workspace(t)];
  await relay.enrol(cli, { name: 'ana' });
  const { settings } = await cli.sandbox();
  cli.env.COTEJO_CITIZEN_TOKEN = 'sandbox-citizen-9900001';
  const file = cli.file('contrato.pdf', CONTRACT);
  const [approved, rejected] = [await request(cli, file, 'Uno'), await request(cli, file, 'Dos')];
  const [disclosure, reuse] = [
    await cli.ok(...requestArguments('S', ACCOUNT)),
    await cli.ok(...reuseArguments('B')),
  ];

  assert.match((await visit(approved.link, { decision: 'approve' })).text, /Answer received/);
  await visit(rejected.link, { decision: 'reject' });
  await answer(disclosure.link, 'clean');
  await new Simulation(settings.bmonkey.base_url).tap('approve');
  await until(
    'the webhooks',
    () =>
      relay.running.stderr.match(/kept.*bmonkey/g)?.length === 2 && /kept.*soyio/.test(relay.running.stderr),
  );

  assert.deepEqual((await cli.ok('sync')).settled, [approved.id, disclosure.id, reuse.id]);
  assert.equal((await cli.case(rejected.id)).status, 'rejected');
  assert.ok((await cli.case(approved.id)).approvals[0].confirmed_at);
  assert.deepEqual(await inbox(cli), []);
});

test("browsers come back by the relay too: AGETIC's sign-in, and MODO's at the root", async (t) => {
  const [relay, cli, colleague] = [await Relay.start(t), await Cli.workspace(t), await Cli.workspace(t)];
  await relay.enrol(cli);
  await relay.enrol(colleague);
  const { settings } = await cli.sandbox();
  const login = cli.start('agetic', 'login');
  await visit(await login.signal('open'), { ci: '9900001' });
  assert.equal((await login.result()).json.ci, '9900001');

  await colleague.set('modo', settings.modo);
  const theirs = await colleague.ok('modo', 'consent', '--cuit', ANA, '--no-wait');
  const { json, page } = await consent(cli);
  assert.deepEqual(
    [json.status, page.url.split('?')[0]],
    ['completed', `${relay.url}/connections/callback/00999`],
  );
  await colleague.ok('sync');
  assert.equal((await colleague.case(theirs.id)).modo.stray_redirect_at, null);
  const { json: run } = await check(cli, (link) => inTheApp(theirs.link).then(() => inTheApp(link)));
  assert.deepEqual([having(run, 'pass').length, run.sign_ins], [28, 1]);

  (await interpose(t, colleague, new Bank(settings.modo))).alter = () => [400, { error: 'invalid_grant' }];
  await colleague.with(clock(t, '2h').env).ok('sync');
  assert.equal((await colleague.case(theirs.id)).problem.code, 'code_expired');
});

test('deliveries that a mistyped secret kept out are all kept, and apply once it is corrected', async (t) => {
  const [relay, { cli, agetic }] = [await Relay.start(t), await withMock(t)];
  await relay.enrol(cli);
  const opened = await request(cli, cli.file('contrato.pdf', CONTRACT));
  await cli.set('agetic', { callback_token: 'callback-secrte' });
  await agetic.notify(notification(opened, { aceptado: false }));
  await agetic.notify('<html>');
  for (let n = 0; n < 220; n += 1) await agetic.notify(notification(opened), 'falso');
  assert.equal((await cli.ok('sync')).collected, 222);
  assert.equal((await cli.case(opened.id)).status, 'pending');
  assert.match((await inbox(cli))[0].explanation, /notification token/);

  await cli.set('agetic', { callback_token: 'callback-secret' });
  const { deliveries } = await cli.exits(1, 'inbox', 'retry');
  assert.deepEqual(
    deliveries.slice(0, 3).map(({ state }) => state),
    ['applied', 'unreadable', 'unauthenticated'],
  );
  assert.equal((await cli.case(opened.id)).status, 'rejected');
  await cli.fails(2, 'delivery_not_found', 'inbox', 'retry', '1');
  await cli.ok('inbox', 'dismiss', '2');
  assert.equal((await cli.ok('inbox', 'dismiss')).deliveries.length, 220);
  assert.deepEqual(await inbox(cli), []);
  await cli.with(clock(t, '31d').env).ok('sync');
  assert.deepEqual(states(await inbox(cli, '--all')), ['agetic applied']);
  assert.equal((await cli.ok('audit', 'verify')).intact, true);
});

test("a colleague's deliveries raise no alarm and go in a week, and a stripped header does raise one", async (t) => {
  const [relay, { cli, agetic }, { cli: colleague, idg }] = [
    await Relay.start(t),
    await withMock(t),
    await withIdg(t),
  ];
  await relay.enrol(cli);
  await relay.enrol(colleague);
  const theirs = await idg.link('Cliente 1');
  await theirs.finish();
  await theirs.finish({}, '');
  await agetic.notify(
    notification({ request_id: 'de-otro', created_at: theirs.created_at, documents: [{}] }),
  );
  await post(`${relay.publicUrl}/callbacks/soyio`, {}, { 'x-hub-signature-256': 'sha256=00' });
  await cli.ok('sync');
  assert.deepEqual(states(await inbox(cli)), ['idg unauthenticated']);
  await cli.with(clock(t, '6d').env).ok('sync');
  assert.equal((await inbox(cli, '--all')).length, 4);
  await cli.with(clock(t, '8d').env).ok('sync');
  assert.deepEqual(states(await inbox(cli, '--all')), ['idg unauthenticated']);
});

test('a lost acknowledgement repeats nothing, and a damaged envelope holds nothing up', async (t) => {
  const [relay, { cli, idg }] = [await Relay.start(t), await withIdg(t)];
  const front = await inFront(t, relay);
  front.alter = (_, pass) => pass().then(() => [CUT]);
  const joining = cli.with({ COTEJO_RELAY_INVITE: (await relay.admin('invite')).code });
  await joining.fails(3, 'no_network', 'relay', 'join', front.url);
  front.alter = (_, pass) => pass();
  await joining.ok('relay', 'join', front.url);

  const links = [await idg.link('1'), await idg.link('2')];
  for (const link of links) await link.finish();
  const damaged = [[200, 'age-encryption.org/v1\n']];
  front.alter = ({ url }, pass) => (url.startsWith('/v1/deliveries/') && damaged.pop()) || pass();
  await cli.fails(3, 'envelope_damaged', 'sync');
  assert.deepEqual(await relay.waiting(), { '': 1 });
  front.alter = ({ url }, pass) => (url.endsWith('acknowledge') ? [502, '<html>'] : pass());
  await cli.fails(3, 'relay_unavailable', 'sync');
  front.alter = (_, pass) => pass();
  await Promise.all([cli.ok('sync'), cli.ok('sync')]);
  assert.deepEqual(states(await inbox(cli, '--all')), ['idg applied', 'idg applied']);
  for (const { id } of links) assert.equal(results(await cli.case(id)), 1);

  await links[0].finish();
  front.alter = ({ url }, pass) =>
    url.startsWith('/v1/deliveries/') ? [200, 'age-encryption.org/v1\n'] : pass();
  await cli.fails(3, 'deliveries_missed', 'sync');
  assert.deepEqual(await relay.waiting(), { '': 0 });
});

test('the test goes all the way round, and a link warns first when its result could not', async (t) => {
  const [relay, { cli }] = [await Relay.start(t), await withIdg(t)];
  const front = await inFront(t, relay);
  await cli.with({ COTEJO_RELAY_INVITE: 'x' }).fails(3, 'not_a_relay', 'relay', 'join', `${relay.url}/otra`);
  await relay.enrol(cli, { url: front.url });
  const warning = async () =>
    (await cli.text('idg', 'link', '--reference', 'r', '--no-browser')).match(/.*may not arrive/)?.[0];
  assert.deepEqual(
    (await cli.ok('settings', 'test', 'callbacks')).checks.map(({ ran }) => ran),
    [true, true],
  );
  assert.equal(await warning(), undefined);

  front.alter = ({ url }, pass) => (url.startsWith('/r/') ? pass({}) : pass());
  assert.match(await cli.fails(3, 'callbacks_unreachable', 'settings', 'test', 'callbacks'), /Authorization/);
  assert.match(await warning(), /last test/);
  front.alter = () => [CUT];
  assert.match(await warning(), /no connection to the relay/);
  await cli.fails(3, 'no_network', 'relay', 'leave');
  front.alter = (_, pass) => pass();
  await cli.fails(2, 'cases_waiting', 'relay', 'leave');
  await cli.ok('relay', 'leave', '--force');
  assert.deepEqual(await relay.waiting(), {});
});

test('a restored workspace, a restored relay and a removal each warn that results may be missing', async (t) => {
  const [relay, { cli, idg }] = [await Relay.start(t), await withIdg(t)];
  const { console: id } = await relay.enrol(cli);
  const [first, second] = [await idg.link('1'), await idg.link('2'), await idg.link('3')];
  async function warnsOnce() {
    await cli.fails(3, 'deliveries_gap', 'sync');
    await cli.ok('relay', 'dismiss');
    await cli.ok('sync');
  }
  for (const [folder, link] of [
    [cli.home, first],
    [relay.cli.folder, second],
  ]) {
    const copy = `${cli.folder}/copia ${link.reference}`;
    cpSync(folder, copy, { recursive: true });
    await link.finish();
    await cli.ok('sync');
    await relay.running.stop();
    rmSync(folder, { recursive: true });
    cpSync(copy, folder, { recursive: true });
    await relay.serve();
    await warnsOnce();
  }
  await relay.admin('remove', id);
  await relay.enrol(cli);
  await warnsOnce();
});

test("a colleague's consent settles nothing here, and a missing secret hides no result that is awaited", async (t) => {
  const [relay, { cli, bmonkey }] = [await Relay.start(t), await withBmonkey(t)];
  await relay.enrol(cli);
  await relay.enrol(await Cli.workspace(t));
  const grant = (request_id) => {
    const body = JSON.stringify(
      event('presentation.granted', {
        request_id,
        presentation_id: request_id,
        acr: 'LoA3',
        claims: { document: '9900001' },
      }),
    );
    return post(`${relay.publicUrl}/callbacks/bmonkey`, body, { 'x-bjungle-signature': sign(body) });
  };
  const awaited = await cli.ok(...reuseArguments('A'));
  await cli.set('bmonkey', { webhook_secret: null });
  await grant(awaited.request_id);
  await cli.ok('sync');
  assert.deepEqual(states(await inbox(cli)), ['bmonkey unauthenticated']);
  await cli.set('bmonkey', { webhook_secret: 'webhook-secret' });
  await cli.ok('inbox', 'retry');
  assert.equal((await cli.case(awaited.id)).status, 'completed');

  bmonkey.answer = () => [CUT];
  const inDoubt = await cli.exits(3, ...reuseArguments('B'));
  await grant('de-un-colega');
  await cli.ok('sync');
  assert.equal((await cli.case(inDoubt.id)).status, 'failed');
});
