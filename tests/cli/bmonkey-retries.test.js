// Nothing is charged twice.
import assert from 'node:assert/strict';
import test from 'node:test';
import {
  event,
  ledger,
  photoArguments,
  problem,
  reuseArguments,
  submitArguments,
  withBmonkey,
  withSimulation,
} from '../support/bmonkey.js';
import { CUT, mock, post } from '../support/http.js';
import { until } from '../support/system.js';

const distinct = (requests) =>
  new Set(requests.map(({ headers, raw }) => `${headers['idempotency-key']} ${raw}`)).size;
const inTurn =
  (...answers) =>
  () =>
    answers.length > 1 ? answers.shift() : answers[0];

test('the reply is lost, and the stand-in charges once', async (t) => {
  const { cli, simulation, reaches } = await withSimulation(t);
  await simulation.stage({ webhooks: 'never' });
  const wire = await mock(t, async ({ url, raw, headers }) => {
    const { 'x-api-key': key, 'idempotency-key': once } = headers;
    const { status, json } = await post(simulation.base + url, `${raw}`, {
      'x-api-key': key,
      'idempotency-key': once,
    });
    return wire.requests.length === 1 ? [CUT] : [status, json];
  });
  await cli.set('bmonkey', { base_url: wire.url });
  const opened = await cli.ok(...submitArguments(cli, 'r'), ...photoArguments(cli));
  assert.deepEqual(
    [wire.requests.length, distinct(wire.requests), await simulation.charges()],
    [2, 1, [['kyc', 80]]],
  );
  assert.deepEqual(
    opened.events.map(({ kind }) => kind),
    ['created', 'request_failed', 'retried', 'accepted'],
  );
  assert.deepEqual(await ledger(cli), { kyc_biometric: [1, 80, 0] });

  await cli.set('bmonkey', { base_url: simulation.base });
  for (const mishap of ['lost_reply', 'rate_limit']) {
    await simulation.stage({ webhooks: 'once', mishap });
    await reaches((await cli.ok(...submitArguments(cli, mishap))).id, 'completed');
  }
  assert.deepEqual((await simulation.charges()).slice(1), [
    ['kyc', 30],
    ['kyc', 30],
  ]);
  await simulation.stage({ mishap: 'out_of_acai' });
  await cli.fails(3, 'out_of_acai', ...submitArguments(cli, 'r'));
});

test('a time-out, a 5xx and a 429 are followed by the same key and the same bytes', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  await cli.set('bmonkey', { timeout_seconds: 1 });
  const busy = problem(429, {}, { 'retry-after': '0' });
  bmonkey.on['kyc/submissions'] = inTurn(undefined, problem(503), busy, problem(401), bmonkey.receipt());
  const submit = submitArguments(cli, 'r');
  const failed = await cli.exits(3, ...submit);
  assert.deepEqual(
    [failed.status, failed.bmonkey.is_in_doubt, await ledger(cli)],
    ['failed', true, { kyc: [1, 0, 30] }],
  );
  await cli.fails(3, 'credentials_refused', 'case', 'send-again', failed.id);
  const typedAgain = await cli.ok(...submit);
  assert.deepEqual(
    [typedAgain.id, typedAgain.status, bmonkey.requests.length, distinct(bmonkey.requests)],
    [failed.id, 'pending', 5, 1],
  );
  assert.deepEqual(await ledger(cli), { kyc: [1, 30, 0] });
});

test('nothing goes before Retry-After, in seconds or as a date', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  let opensAt;
  bmonkey.on['kyc/submissions'] = () => {
    opensAt ??= Date.now() + 2000;
    return Date.now() < opensAt ? problem(429, {}, { 'retry-after': '2' }) : bmonkey.receipt();
  };
  await cli.ok(...submitArguments(cli, 'pronto'));
  assert.equal(bmonkey.requests.length, 2);

  bmonkey.on['kyc/submissions'] = () =>
    problem(429, {}, { 'retry-after': new Date(Date.now() + 3600_000).toUTCString() });
  const { id } = await cli.exits(3, ...submitArguments(cli, 'tarde'));
  assert.match(await cli.fails(3, 'rate_limited', 'case', 'send-again', id), /Wait 3[56]\d\d s/);
  await cli.run('sync');
  assert.equal(bmonkey.requests.length, 3, 'neither is it sent again, nor is the first one polled for');
});

test('after a crash, a sync finishes a submission under its key and only reports a reuse', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  bmonkey.on = {
    'kyc/submissions': inTurn(undefined, bmonkey.receipt()),
    'wallet/request-presentation': () => undefined,
  };
  for (const [index, command] of [
    [...submitArguments(cli, 'kyc'), ...photoArguments(cli)],
    reuseArguments('reuso'),
  ].entries()) {
    const running = cli.start(...command);
    await until('the call', () => bmonkey.requests[index]);
    await running.stop('SIGKILL');
  }
  await cli.fails(3, 'interrupted', 'sync');
  const [reuse, kyc] = (await cli.ok('case', 'list')).cases;
  assert.deepEqual(
    [kyc.status, kyc.bmonkey.is_in_doubt, reuse.status, reuse.bmonkey.is_in_doubt],
    ['pending', false, 'failed', true],
  );
  const sent = bmonkey.calls('kyc/submissions');
  assert.deepEqual(
    [sent.length, distinct(sent), bmonkey.calls('wallet/request-presentation').length],
    [2, 1, 1],
  );
});

test('a sync does not send what another process is sending', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  let release;
  bmonkey.on['wallet/request-presentation'] = () =>
    new Promise((resolve) => (release = () => resolve([202, { request_id: 'req_1' }])));
  const sending = cli.start(...reuseArguments('r'));
  await until('the call', () => release);
  const syncing = cli.start('sync');
  await cli.ok('case', 'list');
  release();
  assert.deepEqual(
    [(await sending.result()).json.status, (await syncing.result()).status, bmonkey.requests.length],
    ['pending', 0, 1],
  );
});

test('a paid call with no idempotency is made once, and is counted though unanswered', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  await cli.serve();
  for (const path of ['wallet/request-presentation', 'wallet/discover', 'subjects/s1/reverify'])
    bmonkey.on[path] = () => problem(502);
  const reuse = await cli.exits(3, ...reuseArguments('r'));
  await cli.exits(3, 'bmonkey', 'reverify', 's1', '--reference', 'r');
  await cli.exits(3, 'bmonkey', 'discover', '--document-id', '9900001');
  await cli.ok('sync');
  assert.equal(bmonkey.requests.length, 3);
  assert.deepEqual(await ledger(cli), {
    reverify: [1, 0, 50],
    presentation_request: [1, 0, 5],
    discover: [1, 0, 1],
  });
  assert.match(await cli.text('case', 'show', reuse.id), /would be charged again/);

  await bmonkey.notify(event('presentation.requested', { request_id: 'req_ajena', document_id: '9900099' }));
  await bmonkey.notify(event('presentation.requested', { request_id: 'req_1', document_id: '9900001' }));
  const { status, request_id, problem: gone } = await cli.case(reuse.id);
  assert.deepEqual([status, request_id, gone], ['pending', 'req_1', null]);
});

test('what Bmonkey refused outright goes again under a new key', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  bmonkey.on['kyc/submissions'] = inTurn(problem(402), bmonkey.receipt());
  const { id } = await cli.exits(3, ...submitArguments(cli, 'r'));
  const sent = await cli.ok('case', 'send-again', id);
  assert.deepEqual([sent.id, sent.status, distinct(bmonkey.requests)], [id, 'pending', 2]);
  await cli.fails(2, 'cannot_repeat', 'case', 'send-again', id);
});

test("typing it again after it went through unseen pays nothing, and another's verdict is not taken for its own", async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  await cli.serve();
  bmonkey.on['kyc/submissions'] = () => problem(503, {}, { 'retry-after': '0' });
  const submit = submitArguments(cli, 'r');
  const { id } = await cli.exits(3, ...submit);
  const verdict = (submission_id, document_id, rest) =>
    bmonkey.notify(
      event('subject.verified', { submission_id, external_ref: 'r', attributes: { document_id }, ...rest }),
    );
  await verdict('de-otra-persona', '9900099');
  await verdict('con-fotos', '9900010', { biometric_score: 0.9 });
  assert.equal((await cli.case(id)).status, 'failed');
  await cli.fails(2, 'cannot_repeat', ...submitArguments(cli, 'r', { ciudad: 'Cali' }), '--replaces', id);
  await verdict('la-suya', '9900010');
  const again = await cli.ok(...submit);
  assert.deepEqual(
    [again.id, again.status, again.request_id, bmonkey.requests.length],
    [id, 'completed', 'la-suya', 3],
  );
});

test('a reuse in doubt is repeated only on purpose, and then each request has a case and a charge', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  await cli.serve();
  bmonkey.on['wallet/request-presentation'] = inTurn([CUT], [202, { request_id: 'r2' }]);
  const first = await cli.exits(3, ...reuseArguments('r'));
  assert.deepEqual([(await cli.exits(3, ...reuseArguments('r'))).id, bmonkey.requests.length], [first.id, 1]);
  const second = await cli.ok('case', 'send-again', first.id);
  for (const request_id of ['r1', 'r2'])
    await bmonkey.notify(
      event('presentation.granted', {
        request_id,
        presentation_id: `p-${request_id}`,
        claims: { document: '9900001' },
        acai_debited: 32,
      }),
    );
  const shown = [await cli.case(first.id), await cli.case(second.id)];
  assert.deepEqual(
    shown.map(({ consent }) => consent.agreement_id),
    ['p-r1', 'p-r2'],
  );
  assert.match(shown[1].problem.message, /Missing: Full name/);
  assert.deepEqual((await ledger(cli)).presentation_granted, [2, 64, 0]);
});

test("polling keeps to a gateway's Retry-After, and one unknown subject holds up no other", async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  const [, second] = [
    await cli.ok(...submitArguments(cli, 'uno')),
    await cli.ok(...submitArguments(cli, 'otro')),
  ];
  bmonkey.on[`subjects/${second.bmonkey.subject_id}`] = () => [
    200,
    { status: 'verified', attributes: { document_id: '9900099' } },
  ];
  assert.match(await cli.fails(3, 'not_found', 'sync'), /^Case #1/);
  assert.deepEqual((await cli.case(second.id)).flags, ['document_mismatch']);
  bmonkey.on.submissions = () => [429, '<html>Despacio</html>', { 'retry-after': '3600' }];
  assert.match(await cli.fails(3, 'rate_limited', 'sync'), /limit was passed\. Wait 3600 s/);
  assert.equal((await cli.ok('sync')).checked, 0);
});
