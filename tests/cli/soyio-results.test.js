import assert from 'node:assert/strict';
import test from 'node:test';
import { outcomes } from '../support/idg.js';
import { sha256 } from '../support/samples.js';
import { event, EVIDENCE, sign, withSoyio } from '../support/soyio.js';
import { until } from '../support/system.js';

const granted = (opened) => event('disclosure_request.granted', opened, { identity_id: 'id_1' });
const hasEvidence = (cli, id) =>
  until('the evidence', () => cli.case(id).then((shown) => shown.files.length && shown));

async function pending(t, { serve = true } = {}) {
  const { cli, soyio } = await withSoyio(t);
  if (serve) await cli.serve();
  const opened = await soyio.request('r');
  return { cli, soyio, opened, shown: () => cli.case(opened.id) };
}

test('only the signature of the very bytes that came is believed', async (t) => {
  const { cli, soyio, opened, shown } = await pending(t);
  const raw = JSON.stringify(granted(opened), null, 1).replace('"r"', '"\\u0072"');
  const reserialised = JSON.stringify(JSON.parse(raw));
  for (const signature of [
    '',
    'sha256=',
    sign(raw, 'otro'),
    sign(reserialised),
    sign(raw).slice(0, -2),
    sign(raw).slice(7),
  ])
    assert.equal((await soyio.notify(raw, signature)).status, 401);
  await cli.set('soyio', { webhook_secret: null });
  assert.equal((await soyio.notify(raw, sign(raw, ''))).status, 401);
  assert.equal((await shown()).status, 'pending');

  await cli.set('soyio', { webhook_secret: 'webhook-secret' });
  assert.equal((await soyio.notify('no es JSON')).status, 400);
  assert.equal((await soyio.notify(granted({ reference: 'r', request_id: 'dreq_ajena' }))).status, 200);
  assert.equal((await soyio.notify(granted({ reference: 'r' }))).status, 200);
  assert.equal((await shown()).status, 'pending');
  assert.equal((await soyio.notify(raw)).status, 200);
  assert.equal((await shown()).status, 'completed');
});

test('a grant brings the consented data, the agreement and its evidence, and decides nothing', async (t) => {
  const { cli, soyio, opened } = await pending(t);
  await soyio.notify(granted(opened));
  const shown = await hasEvidence(cli, opened.id);
  assert.ok(soyio.requests.some(({ url }) => url === '/api/v1/identities/id_1?filtered_by_agreement=true'));
  assert.deepEqual(
    [shown.decision, shown.person_name, shown.person_id],
    [null, 'ANA EJEMPLO', '11.111.111-1'],
  );
  const { liveness, age, sanctions, face_match } = outcomes(shown);
  assert.deepEqual([liveness, age, sanctions, face_match], ['clear', 'clear', 'not_checked', 'not_checked']);
  assert.deepEqual(shown.consent, {
    agreement_id: 'agr_1',
    version: null,
    state: 'expired',
    valid_until: null,
    permissions: [
      {
        data: 'Given names',
        purpose: 'Marketing (marketing.sms)',
        expires_on: '2020-01-31',
        has_expired: true,
        is_withdrawn: false,
      },
    ],
  });
  assert.equal((await cli.ok('verify', cli.file('copia.pdf', EVIDENCE))).files[0].verdict, 'archived');
  const document = await cli.ok('document', 'show', sha256(EVIDENCE));
  assert.deepEqual(
    [document.name, document.cases[0].id],
    ['Evidencia Soyio, caso 1 (simulación).pdf', opened.id],
  );

  await soyio.notify(event('agreement.data_permissions_expired', {}, { agreement_id: 'agr_1' }));
  assert.equal((await cli.case(opened.id)).events.at(-1).kind, 'permissions_expired');
  await cli.ok('audit', 'verify');
});

test('the consent kept is the version that this request gave, not a later one', async (t) => {
  const { cli, soyio, opened } = await pending(t);
  const version = (number, source, previous) => ({
    id: 'agr_1',
    subject_id: 'id_1',
    version: number,
    version_source_id: source,
    previous_evidence_ids: previous,
  });
  const versions = [
    version(1, 'dreq_antes', []),
    version(2, opened.request_id, ['evd_0']),
    version(3, 'dreq_luego', ['evd_0', 'evd_1']),
  ];
  soyio.agreements = versions.slice(-1);
  soyio.override = ({ path, page, usual }) => {
    if (path.endsWith('/versions')) return page('agreements', versions);
    const evidence = (number) => ({ id: `evd_${number}`, created_at: `202${number}-01-01T00:00:00Z` });
    return path.endsWith('/evidences') ? page('evidences', [2, 1, 0].map(evidence)) : usual();
  };
  await soyio.notify(granted(opened));
  const shown = await hasEvidence(cli, opened.id);
  assert.deepEqual([shown.consent.version, shown.files[0].sha256], [2, sha256(EVIDENCE)]);
});

test('a grant stands when its data cannot be fetched, says what is missing, and is mended by a sync', async (t) => {
  const { cli, soyio, opened, shown } = await pending(t);
  soyio.override = ({ path, usual }) => (path.endsWith('/download') ? [200, 'No soy un PDF'] : usual());
  await soyio.notify(granted(opened));
  const partial = await until('the failure', () => shown().then((now) => now.problem && now));
  assert.deepEqual([partial.status, partial.person_name, partial.files], ['completed', 'ANA EJEMPLO', []]);
  assert.match((await cli.exits(3, 'sync')).error.message, /^Case #1: .*is not a PDF/);
  soyio.override = undefined;
  await cli.ok('sync');
  const mended = await shown();
  assert.deepEqual([mended.problem, mended.files.length], [null, 1]);
  assert.equal(mended.events.filter(({ kind }) => kind === 'fetch_failed').length, 1);
});

test('a failed attempt is explained and is not final; repeats and late events change nothing', async (t) => {
  const { cli, soyio, opened, shown } = await pending(t);
  const attempt = (error_reason) => event('validation_attempt.failed', { reference: 'r' }, { error_reason });
  const expired = { ...attempt('document_has_expired'), created_at: undefined };
  for (const body of [expired, expired, attempt('<b>motivo_nuevo</b>'), attempt('possible_fraud')])
    await soyio.notify(body);
  const trying = await shown();
  assert.deepEqual([trying.status, trying.flags], ['pending', ['fraud_signal', 'document_expired']]);
  const told = trying.events.flatMap(({ problem }) => problem?.message ?? []);
  assert.deepEqual(told.slice(0, 2), [
    'The card has expired. Ask them to renew it and try again.',
    'Soyio gave the reason “<b>motivo_nuevo</b>”. Ask them to try again; if it recurs, ask Soyio.',
  ]);
  assert.equal(told.length, 3);

  await soyio.notify(granted(opened));
  await hasEvidence(cli, opened.id);
  for (const name of ['timed_out', 'failed', 'granted'])
    await soyio.notify(event(`disclosure_request.${name}`, opened));
  await soyio.notify(attempt('blurry_image'));
  const ended = await shown();
  assert.deepEqual([ended.status, ended.flags], ['completed', ['fraud_signal', 'document_expired']]);
  assert.equal(ended.events.filter(({ kind }) => kind === 'granted').length, 1);
});

test('with no listener, a sync follows every status', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  const open = [
    'pending',
    'initialized',
    'authenticating',
    'validating',
    'verifying_identity',
    'awaiting_permissions',
    'awaiting_missing_data',
    'uno_nuevo',
  ];
  const expected = {
    ...Object.fromEntries(open.map((word) => [word, 'pending'])),
    timed_out: 'expired',
    failed: 'rejected',
    granted: 'completed',
  };
  for (const word of Object.keys(expected)) {
    await soyio.request(word);
    Object.assign(soyio.held.at(-1), { status: word, identity_id: 'id_1' });
  }
  const { checked, settled } = await cli.ok('sync');
  const cases = Object.fromEntries(
    (await cli.ok('case', 'list')).cases.map((shown) => [shown.reference, shown]),
  );
  assert.deepEqual(
    Object.fromEntries(Object.values(cases).map(({ reference, status }) => [reference, status])),
    expected,
  );
  assert.deepEqual([checked, settled, cases.granted.files.length], [11, [cases.granted.id], 1]);
  assert.equal(new Set(open.map((word) => cases[word].stage)).size, open.length);
  assert.match(cases.uno_nuevo.stage, /uno_nuevo/);
  assert.equal(cases.failed.problem.code, 'data_mismatch');
  assert.equal((await cli.ok('sync')).checked, open.length);
  assert.deepEqual(await cli.case(cases.validating.id), cases.validating);
});

test("polling reads every page of events, applies each once, and outlives one case's failure", async (t) => {
  const { cli, soyio, opened, shown } = await pending(t);
  const [failure, later] = [
    event('auth_attempt.failed', opened, { error_reason: 'face_not_clear' }),
    await soyio.request('s'),
  ];
  const foreign = () => granted({ reference: 'ajena', request_id: 'dreq_ajena' });
  soyio.events = [...Array.from({ length: 30 }, foreign), failure];
  await cli.ok('sync');
  await soyio.notify(failure);
  await cli.ok('sync');
  assert.equal((await shown()).events.filter(({ kind }) => kind === 'attempt_failed').length, 1);

  soyio.held = [{ id: later.request_id, status: 'timed_out' }];
  soyio.override = ({ path, usual }) => (path === 'events' ? [403, { detail: 'Sin permiso' }] : usual());
  const { problems } = await cli.exits(3, 'sync');
  assert.deepEqual(
    problems.map(({ code }) => code),
    ['credentials_refused', 'request_unknown'],
  );
  assert.deepEqual([(await shown()).status, (await cli.case(later.id)).status], ['pending', 'expired']);
});

test('a fraud signal is not lost to a failed reading of the events', async (t) => {
  const { cli, soyio, opened, shown } = await pending(t, { serve: false });
  soyio.events = [event('validation_attempt.failed', opened, { error_reason: 'possible_fraud' })];
  Object.assign(soyio.held[0], { status: 'granted', identity_id: 'id_1' });
  soyio.override = ({ path, usual }) => (path === 'events' ? [500] : usual());
  await cli.exits(3, 'sync');
  const partial = await shown();
  assert.deepEqual([partial.files.length, partial.flags], [1, []]);
  assert.match(partial.problem.message, /earlier attempts could not be read/);
  soyio.override = undefined;
  const mended = await cli.ok('case', 'check', opened.id);
  assert.deepEqual([mended.problem, mended.flags], [null, ['fraud_signal']]);
});

test('a permission that is withdrawn sends the case back to review, with no webhook', async (t) => {
  const { cli, soyio, opened, shown } = await pending(t, { serve: false });
  const [service, marketing] = ['essential', 'marketing'].map((data_use) => ({
    data_label: 'name',
    data_use,
  }));
  soyio.agreements = [
    { id: 'agr_1', subject_id: 'id_1', version: 2, data_permissions: [service, marketing] },
  ];
  Object.assign(soyio.held[0], { status: 'granted', identity_id: 'id_1' });
  await cli.ok('sync');
  await cli.ok('case', 'decide', opened.id, 'approved', '--reason', 'Conforme');
  async function after(version, data_permissions) {
    soyio.events.push(event('agreement.updated', {}, { id: 'agr_1', version, data_permissions }));
    await cli.ok('sync');
    const { is_decided, flags, consent } = await shown();
    return [is_decided, flags, consent.state, consent.permissions.map((one) => one.is_withdrawn)];
  }
  assert.deepEqual(await after(1, []), [true, [], 'active', [false, false]]);
  assert.deepEqual(await after(3, [service]), [false, ['consent_revoked'], 'active', [false, true]]);
  assert.deepEqual(await after(4, []), [false, ['consent_revoked'], 'revoked', [true, true]]);
});

test("what belongs to the person's earlier requests is not shown as this one's", async (t) => {
  const { cli, soyio, opened, shown } = await pending(t, { serve: false });
  soyio.identity.attestations = [{ kind: 'liveness', validated_at: '2019-06-15T12:00:00Z' }];
  soyio.agreements = [{ id: 'agr_1', subject_id: 'id_1', version_source_id: 'consact_antes' }];
  Object.assign(soyio.held[0], { status: 'granted', identity_id: 'id_1' });
  await cli.fails(3, 'not_ready', 'case', 'check', opened.id);
  const { consent, files, review } = await shown();
  const liveness = review.checks.find(({ kind }) => kind === 'liveness');
  assert.deepEqual([consent, files, liveness.outcome], [null, [], 'not_checked']);
  assert.match(liveness.explanation, /15\/06\/2019/);
});

test('corrected data makes a request of its own, and a forgotten one stops failing the sync once replaced', async (t) => {
  const { cli, soyio, opened } = await pending(t, { serve: false });
  await soyio.request('r', '--rut', '12345678-5');
  assert.deepEqual(
    soyio.requests.map(({ body }) => body.force_validation),
    [undefined, true],
  );
  soyio.held.shift();
  await cli.fails(3, 'request_unknown', 'sync');
  await cli.ok('case', 'send-again', opened.id);
  await cli.ok('sync');
});
