import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { post } from '../support/http.js';
import { CARD, dataUri, documentData, HITS, outcomes, PEM, SELFIE, withIdg } from '../support/idg.js';
import { sha256 } from '../support/samples.js';
import { filesUnder, until } from '../support/system.js';

async function listening(t) {
  const { cli, idg } = await withIdg(t);
  await cli.serve();
  const resultOf = async (changes, ...options) => {
    const opened = await idg.link('r', ...options);
    assert.equal((await opened.finish(changes)).status, 200);
    return cli.case(opened.id);
  };
  return { cli, idg, resultOf };
}

test("only a link's own secret delivers its result, and only the first counts", async (t) => {
  const { cli, idg } = await listening(t);
  const [one, other] = [await idg.link('uno'), await idg.link('otro')];
  const large = { liveness: { selfie: dataUri(randomBytes(3 << 20)) } };
  for (const secret of [
    '',
    'Bearer ',
    one.sent.authorization.slice(1),
    sha256(one.sent.authorization),
    other.sent.authorization,
  ]) {
    assert.equal((await one.finish(large, secret)).status, 401);
  }
  assert.equal(
    (await post(one.sent.callback, '{"external_id', { authorization: one.sent.authorization })).status,
    400,
  );
  assert.deepEqual(
    (await cli.ok('case', 'list')).cases.map(({ status }) => status),
    ['pending', 'pending'],
  );

  assert.equal((await one.finish()).status, 200);
  const first = await cli.case(one.id);
  assert.deepEqual([first.status, first.decision, first.flags], ['completed', null, []]);
  assert.equal((await one.finish()).status, 200);
  assert.deepEqual(await cli.case(one.id), first);
  assert.equal((await one.finish({ blacklist: HITS })).status, 200);
  const second = await cli.case(one.id);
  assert.deepEqual([second.review, second.flags], [first.review, ['conflicting_results']]);
  assert.equal(second.events.filter(({ kind }) => kind === 'not_applied').length, 2);
  assert.doesNotMatch(JSON.stringify(first), new RegExp(one.sent.authorization));
});

test('a result of many megabytes is kept encrypted, and its photographs come back whole', async (t) => {
  const { cli, idg } = await withIdg(t);
  mkdirSync((cli.env.TMPDIR = join(cli.home, 'tmp')));
  await cli.serve();
  const [opened, selfie] = [await idg.link('r'), Buffer.concat([SELFIE, randomBytes(9 << 20)])];
  assert.equal((await opened.finish({ liveness: { selfie: dataUri(selfie) }, blacklist: HITS })).status, 200);
  const { files } = await cli.case(opened.id);
  assert.deepEqual(
    files.map((file) => [file.role, file.sha256]),
    [
      ['selfie', sha256(selfie)],
      ['document_front', sha256(CARD)],
    ],
  );
  const out = join(cli.folder, 'selfie.jpg');
  await cli.ok('case', 'save-file', opened.id, `${files[0].number}`, '--out', out);
  assert.ok(readFileSync(out).equals(selfie));

  const token = idg.requests[0].headers.authorization.slice(-40);
  const secrets = ['9900001', 'EJEMPLO', 'OFAC_SDN', token, PEM.split('\n')[3], opened.sent.authorization];
  for (const content of filesUnder(cli.home).map((path) => readFileSync(path))) {
    for (const secret of [...secrets, CARD.subarray(900, 940), CARD.toString('base64').slice(900, 940)])
      assert.ok(!content.includes(secret), `${secret}`);
  }
  await cli.ok('audit', 'verify');
  rmSync(filesUnder(cli.home).find((path) => path.includes(sha256(CARD))));
  assert.equal((await cli.exits(1, 'audit', 'verify')).problems[0].code, 'damaged');

  const tooLarge = await opened.finish({ padding: 'x'.repeat(48 << 20) }).catch(() => ({ status: 413 }));
  assert.equal(tooLarge.status, 413);
});

test('each fault raises its flag, and a hit shows its list, its names and its score', async (t) => {
  const { resultOf } = await listening(t);
  const child = `${new Date().getFullYear() - 10}-01-01`;
  const shown = await resultOf({
    liveness: { similarity: 0.03 },
    blacklist: HITS,
    document_data: documentData({
      date_expiry: '2020-02-29',
      date_of_birth_std: child,
      qa_moire_present: true,
    }),
  });
  assert.deepEqual(shown.flags, [
    'sanctions_hit',
    'low_face_match',
    'document_expired',
    'under_age',
    'capture_quality',
  ]);
  assert.deepEqual(
    [shown.status, shown.decision, shown.review.screened_name],
    ['completed', null, 'ANA EJEMPLO NÚÑEZ'],
  );
  assert.deepEqual(
    shown.review.hits.map(({ list, names, score }) => [list, names, score]),
    [
      ['OFAC_SDN', 'ANA OTRA, LA TOCAYA', 91],
      ['PEP_BRA', 'ANA EJEMPLO', 100],
    ],
  );
  const explained = shown.review.checks.map(({ explanation }) => explanation).join(' ');
  assert.match(explained, /0\.03, under the minimum of 0\.75.*29\/02\/2020.*10 years old.*from a screen/);
});

test('a check that did not run is not checked, whatever the callback holds for it', async (t) => {
  const { cli, resultOf } = await listening(t);
  const captureOnly = await resultOf({ liveness: { similarity: 0 } }, '--modules', '1099');
  assert.deepEqual(
    [captureOnly.flags, outcomes(captureOnly)],
    [
      [],
      {
        document_validity: 'clear',
        age: 'clear',
        capture_quality: 'clear',
        sanctions: 'not_checked',
        face_match: 'not_checked',
        liveness: 'not_checked',
      },
    ],
  );
  const bare = await resultOf({ liveness: undefined, blacklist: undefined, document_data: null });
  assert.deepEqual(new Set(Object.values(outcomes(bare))), new Set(['not_checked']));
  const whole = outcomes(await resultOf());
  assert.deepEqual([whole.sanctions, whole.liveness], ['clear', 'no_verdict']);
  assert.deepEqual((await resultOf({ blacklist: HITS }, '--modules', '1099')).flags, ['sanctions_hit']);
  assert.match(
    await cli.text('case', 'show', captureOnly.id),
    /^Answered[^]*Not checked +Sanctions and PEP lists/,
  );
});

test('in reduced mode images are fetched at once, and again later if that fails', async (t) => {
  const { cli, idg, resultOf } = await listening(t);
  const reduced = {
    liveness: { selfie: 'img selfie&x=1', similarity: 0.9 },
    document_data: documentData({ documents_image: { first_image: 'img-front', second_image: 'img-back' } }),
  };
  const answers = {
    'img selfie&x=1': [200, SELFIE],
    'img-front': [200, { data: { image: CARD.toString('base64') } }],
  };
  idg.on.image = ({ url }) =>
    answers[new URL(url, idg.url).searchParams.get('image_id')] ?? [503, 'Mantenimiento'];
  const { id } = await resultOf(reduced);
  const partial = await until('the failure', () => cli.case(id).then((shown) => shown.problem && shown));
  assert.deepEqual(
    partial.files.map((file) => file.sha256),
    [sha256(SELFIE), sha256(CARD), null],
  );
  assert.match(partial.problem.message, /five days.*Mantenimiento/);
  assert.equal(partial.status, 'completed');
  assert.equal(idg.calls('image')[0].headers.authorization, idg.requests[0].headers.authorization);

  idg.on.image = () => [404];
  idg.on.images = () => [
    200,
    [
      { id: 'img-front', image: dataUri(CARD) },
      { id: 'img-back', image: dataUri(SELFIE) },
    ],
  ];
  await cli.ok('sync');
  const mended = await cli.case(id);
  assert.deepEqual([mended.files[2].sha256, mended.problem], [sha256(SELFIE), null]);
  assert.match(idg.requests.at(-1).url, /images\?tracking_id=trk-1$/);
});

test("a provider's words cannot steer the terminal", async (t) => {
  const { cli, resultOf } = await listening(t);
  const shown = await resultOf({
    document_data: documentData({ address: '\x1b[2J\nApproved' }),
    blacklist: [['\x1b[31mPEP', 'x\ny']],
  });
  const printed = await cli.text('case', 'show', shown.id);
  assert.ok(!printed.includes('\x1b'));
  assert.doesNotMatch(printed, /^(Approved|y)/m);
});

test('a result that strays from the document is still read, and another name is flagged', async (t) => {
  const { cli, idg } = await listening(t);
  const { id, sent } = await idg.link('007', '--first-name', 'Pedro', '--first-last-name', 'Muñoz');
  const deliver = (body) =>
    fetch(sent.callback, { method: 'POST', body, headers: { authorization: sent.authorization } });
  assert.equal((await deliver('{}')).status, 400);
  const document_data = {
    first_name: 'ANA',
    last_name: 'MUÑOZ',
    date_of_birth: `25/04/${new Date().getFullYear() - 9}`,
  };
  const result = {
    external_id: 7,
    document_data,
    liveness: { similarity: -0.02 },
    blacklist: 'PEP_PRY, Names: [ANA]',
  };
  assert.equal((await deliver(Buffer.from(JSON.stringify(result), 'latin1'))).status, 200);
  const { person_name, flags } = await cli.case(id);
  assert.deepEqual(
    [person_name, flags],
    ['ANA MUÑOZ', ['sanctions_hit', 'low_face_match', 'under_age', 'document_mismatch']],
  );
});

test('a case that returns to review is flagged by the thresholds of that day', async (t) => {
  const { cli, resultOf } = await listening(t);
  const { id } = await resultOf({ blacklist: HITS.slice(1) });
  await cli.ok('case', 'hit', id, 'dismissed', '1');
  await cli.ok('case', 'decide', id, 'redo', '--reason', 'Foto oscura');
  assert.equal((await cli.ok('case', 'list', '--view', 'stalled')).cases.length, 1);
  await cli.set('review', { face_match: 0.95 });
  assert.deepEqual((await cli.ok('case', 'hit', id, 'confirmed', '1')).flags, [
    'sanctions_hit',
    'low_face_match',
  ]);
});

test('the connection test does not take a standing 400 for "already registered"', async (t) => {
  const { cli, idg } = await withIdg(t);
  idg.on.token = () => [400, { message: 'client_id no existe' }];
  assert.match(await cli.fails(3, 'provider_refused', 'settings', 'test', 'idg'), /client_id no existe/);
});
