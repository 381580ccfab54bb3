import assert from 'node:assert/strict';
import test from 'node:test';
import {
  event,
  ledger,
  reuseArguments,
  sign,
  submitArguments,
  withBmonkey,
  withSimulation,
} from '../support/bmonkey.js';
import { outcomes } from '../support/idg.js';

const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
const verified = ({ request_id }, rest = {}) =>
  event('subject.verified', {
    submission_id: request_id,
    subject_id: 'final',
    biometric_score: 0.9,
    liveness_score: 0.9,
    ...rest,
  });
const granted = ({ request_id }, rest = {}) =>
  event('presentation.granted', {
    request_id,
    presentation_id: `prs-${request_id}`,
    subject_id: 's1',
    acr: 'LoA3',
    claims: { full_name: 'Ana Ejemplo', document: '9.900.001' },
    valid_until: inDays(30),
    acai_debited: 32,
    ...rest,
  });
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((first, at) => orders(items.toSpliced(at, 1)).map((rest) => [first, ...rest]));

async function listening(t) {
  const { cli, bmonkey } = await withBmonkey(t);
  await cli.serve();
  return { cli, bmonkey };
}

test('only the signature of the very bytes that came is believed', async (t) => {
  const { cli, bmonkey } = await listening(t);
  const opened = await cli.ok(...submitArguments(cli, 'r'));
  const raw = JSON.stringify(verified(opened, { attributes: { full_name: 'Inés' } }), null, 1).replace(
    'é',
    '\\u00e9',
  );
  for (const signature of [
    '',
    'sha256=',
    sign(raw, 'otro'),
    sign(JSON.stringify(JSON.parse(raw))),
    sign(raw).slice(0, -2),
  ])
    assert.equal((await bmonkey.notify(raw, signature)).status, 401);
  assert.equal((await bmonkey.notify('no es JSON')).status, 400);
  for (const other of [verified({ request_id: 'ajena' }, { external_ref: 'r' }), event('algo.nuevo', {})])
    assert.equal((await bmonkey.notify(other)).status, 200);
  assert.equal((await cli.case(opened.id)).status, 'pending');
  assert.equal((await bmonkey.notify(raw)).status, 200);
  assert.equal((await cli.case(opened.id)).status, 'completed');
});

test("a verdict stands in either order, under either name, and before the submission's own reply", async (t) => {
  const { cli, bmonkey } = await listening(t);
  const opened = await cli.ok(...submitArguments(cli, 'r'));
  const verdict = { ...verified(opened), event_type: 'subject.approved' };
  const created = event('subject.created', { submission_id: opened.request_id, subject_id: 'provisional' });
  for (const body of [verdict, created, verdict, verified(opened)]) await bmonkey.notify(body);
  const shown = await cli.case(opened.id);
  assert.deepEqual(
    [shown.status, shown.bmonkey.subject_id, shown.events.map(({ kind }) => kind)],
    ['completed', 'final', ['created', 'accepted', 'verified']],
  );

  await cli.ok('case', 'decide', opened.id, 'approved', '--reason', 'Conforme');
  await bmonkey.notify(event('subject.rejected', { submission_id: opened.request_id, reason: 'fraude' }));
  const doubted = await cli.case(opened.id);
  assert.deepEqual(
    [doubted.status, doubted.is_decided, doubted.flags],
    ['completed', false, ['conflicting_results']],
  );

  for (const payload of [{}, { external_ref: 'veloz' }]) {
    const request_id = `sub-${payload.external_ref}`;
    bmonkey.on['kyc/submissions'] = () =>
      bmonkey.notify(verified({ request_id }, payload)).then(() => bmonkey.receipt(request_id));
    const overtaken = await cli.ok(...submitArguments(cli, 'veloz'));
    assert.deepEqual(
      [overtaken.status, overtaken.bmonkey.subject_id, overtaken.bmonkey.charges[0].reported],
      ['completed', 'final', 30],
    );
  }
});

test('a request, its grant and its revocation end the same in every order, each sent twice', async (t) => {
  const { cli, bmonkey } = await listening(t);
  for (const order of orders([0, 1, 2])) {
    const opened = await cli.ok(...reuseArguments('r'));
    const events = [
      event('presentation.requested', { request_id: opened.request_id }),
      granted(opened),
      event('wallet.grant.revoked', { presentation_id: `prs-${opened.request_id}`, subject_id: 's1' }),
    ];
    for (const index of [...order, ...order]) await bmonkey.notify(events[index]);
    const { status, flags, consent, person_name, events: timeline } = await cli.case(opened.id);
    assert.deepEqual(
      [status, flags, consent.state, person_name, timeline.length],
      ['revoked', ['consent_revoked'], 'revoked', 'Ana Ejemplo', 4],
      `${order}`,
    );
  }
  assert.deepEqual(await ledger(cli), {
    presentation_granted: [6, 192, 0],
    presentation_request: [6, 30, 0],
  });
  assert.deepEqual(bmonkey.requests[0].body, {
    document_type: 'CC',
    document_id: '9900001',
    required_claims: ['full_name', 'document'],
    required_loa: 'LoA3',
    purpose: 'Abrir una cuenta',
    notify_via: ['push', 'email'],
    expires_in_min: 30,
  });
  await cli.ok('audit', 'verify');
});

test('a denial has no id, counts once, costs nothing more, and leads to a full KYC', async (t) => {
  const { cli, bmonkey } = await listening(t);
  const [refused, lapsed] = [await cli.ok(...reuseArguments('uno')), await cli.ok(...reuseArguments('otro'))];
  const denial = ({ request_id }, reason) => ({
    event_type: 'bmonkey.presentation.denied',
    payload: { request_id, reason, acai_debited: 5 },
  });
  for (const body of [
    denial(refused, 'user_denied'),
    denial(refused, 'user_denied'),
    denial(lapsed, 'expired'),
  ])
    await bmonkey.notify(body);
  const [denied, expired] = [await cli.case(refused.id), await cli.case(lapsed.id)];
  assert.deepEqual([denied.status, denied.events.length, expired.status], ['rejected', 3, 'expired']);
  assert.deepEqual(
    [denied, expired].map(({ bmonkey }) => bmonkey.refill.answers.numero_documento),
    ['9900001', '9900001'],
  );
  assert.deepEqual((await cli.ok('bmonkey', 'costs')).months[0].savings, {
    reuses: 0,
    full_kyc: 0,
    cost: 10,
    saved: -10,
  });
  const kyc = await cli.ok(...submitArguments(cli, 'uno'), '--replaces', refused.id);
  assert.equal((await cli.case(refused.id)).replaced_by, kyc.id);
});

test('a grant is checked against what was asked, and marks its case when it ends', async (t) => {
  const { cli, bmonkey } = await listening(t);
  async function grant(reference, rest) {
    const opened = await cli.ok(...reuseArguments(reference));
    await bmonkey.notify(granted(opened, rest));
    return cli.case(opened.id);
  }
  const sound = await grant('vigente');
  assert.deepEqual(
    [sound.status, sound.flags, outcomes(sound).assurance, outcomes(sound).face_match],
    ['completed', [], 'clear', 'not_checked'],
  );
  assert.deepEqual(
    (await grant('débil', { acr: 'LoA1', claims: { document: '123456' }, subject_id: 's2' })).flags,
    ['document_mismatch', 'low_assurance'],
  );
  const old = await grant('vencida', { valid_until: inDays(-0.001), subject_id: 's3' });
  assert.deepEqual(
    [old.flags, old.events.at(-1).kind, old.repeat],
    [['consent_expired'], 'consent_expired', 'new_case'],
  );

  await bmonkey.notify(event('wallet.grant.revoked', { grant_id: 'grt_1', subject_id: 's2' }));
  const listed = async (...options) =>
    (await cli.ok('consents', ...options)).consents.map((held) => `${held.case.reference} ${held.state}`);
  assert.deepEqual(await listed(), ['vencida expired', 'débil revoked', 'vigente active']);
  assert.deepEqual(
    [await listed('--state', 'active'), await listed('--search', 'DEBIL')],
    [['vigente active'], ['débil revoked']],
  );
});

test("against the stand-in: discovery, a reuse granted and revoked on the person's phone, and its saving", async (t) => {
  const { cli, simulation, reaches } = await withSimulation(t);
  const discover = (number) => cli.ok('bmonkey', 'discover', '--document-id', number);
  const [found, missing] = [await discover('9.900.001'), await discover('9900010')];
  assert.deepEqual(
    [found.active_loa, found.reuse_price, found.full_kyc_price, missing.reuse_price],
    ['LoA3', 37, 80, null],
  );
  assert.equal((await cli.exits(3, ...reuseArguments('r', '9900004'))).error.field, 'level');

  const { id, link_expires_at, created_at } = await cli.ok(...reuseArguments('r'), '--minutes', '90');
  assert.equal(Math.round((Date.parse(link_expires_at) - Date.parse(created_at)) / 60_000), 90);
  await cli.fails(2, 'no_status_query', 'case', 'check', id);
  await simulation.tap('approve');
  assert.equal((await reaches(id, 'completed')).person_name, 'ANA LUCÍA EJEMPLO FICTICIA');
  await simulation.tap('revoke');
  await reaches(id, 'revoked');
  const [{ reported, estimated, savings }] = (await cli.ok('bmonkey', 'costs')).months;
  assert.deepEqual([reported, estimated, savings], [37, 2, { reuses: 1, full_kyc: 80, cost: 39, saved: 41 }]);
});
