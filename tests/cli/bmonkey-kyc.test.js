import assert from 'node:assert/strict';
import test from 'node:test';
import {
  ANSWERS,
  ledger,
  photoArguments,
  problem,
  submitArguments,
  TEMPLATE,
  withBmonkey,
  withSimulation,
} from '../support/bmonkey.js';
import { CARD, outcomes, SELFIE } from '../support/idg.js';
import { CONTRACT } from '../support/samples.js';
import { until } from '../support/system.js';

const FORM = {
  code: 'apertura-v1',
  fields: [
    { key: 'tipo_documento', type: 'select', options: ['CC', 'CE'], required: true },
    { key: 'numero_documento', required: true },
    { label: 'Fecha de expedición', type: 'date', required: true },
    { label: 'Correo', type: 'email' },
  ],
};

test("a submission goes in the document's shape, with files, addresses or neither, after its price", async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  const address = 'https://fotos.ejemplo.test/a%20b.jpg?firma=secreta';
  const said = await cli.text(...submitArguments(cli, 'uno'), ...photoArguments(cli));
  const byAddress = await cli.ok(
    ...submitArguments(cli, 'dos'),
    '--selfie-url',
    address,
    '--document-url',
    address,
  );
  assert.match(said, /price: 80 Açaí/);
  assert.match(await cli.text(...submitArguments(cli, 'tres')), /price: 30 Açaí/);
  const [first, second, third] = bmonkey.requests;
  const biometric = { selfie_base64: SELFIE.toString('base64'), document_base64: CARD.toString('base64') };
  assert.deepEqual(first.body, { template_code: TEMPLATE, external_ref: 'uno', answers: ANSWERS, biometric });
  assert.deepEqual(
    [second.body.biometric, third.body.biometric],
    [{ selfie_url: address, document_url: address }, undefined],
  );
  assert.deepEqual(
    [first.url, first.headers['x-api-key'], first.headers.authorization],
    ['/v1/kyc/submissions', 'api-secret', undefined],
  );
  assert.equal(new Set(bmonkey.requests.map(({ headers }) => headers['idempotency-key'])).size, 3);
  assert.deepEqual(
    [byAddress.status, byAddress.person_name, byAddress.person_id],
    ['pending', 'Inés Ejemplo', '9900010'],
  );
  assert.doesNotMatch(JSON.stringify(byAddress), /secreta/);
});

test('what is wrong with the photographs or the answers is named before anything is paid', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  const [, selfie, , card] = photoArguments(cli);
  for (const [code, ...options] of [
    ['picture_missing', '--selfie', selfie],
    ['not_a_picture', '--selfie', cli.file('selfie.png', CONTRACT), '--document', card],
    ['invalid_url', '--selfie-url', 'http://fotos.ejemplo.test/a.jpg', '--document', card],
  ])
    await cli.fails(2, code, ...submitArguments(cli, 'r'), ...options);

  await cli.ok('bmonkey', 'add-template', '--local', '--file', cli.file('forma.json', JSON.stringify(FORM)));
  const submit = (text) => [
    'bmonkey',
    'submit',
    '--template',
    FORM.code,
    '--reference',
    'r',
    '--answers',
    cli.file('r.json', text),
  ];
  const wrong = { tipo_documento: 'XX', numero_documento: '1,02E+09', correo: 'sin arroba', apellido: 'x' };
  const { error } = await cli.exits(2, ...submit(JSON.stringify(wrong)));
  assert.deepEqual(
    error.fields.map(({ field, code }) => `${field} ${code}`),
    [
      'answers.apellido unknown_field',
      'answers.tipo_documento invalid_answer',
      'answers.numero_documento invalid_document_number',
      'answers.fecha_de_expedicion answer_missing',
      'answers.correo invalid_email',
    ],
  );
  assert.deepEqual([bmonkey.requests, (await cli.ok('case', 'list')).cases], [[], []]);

  const typed = {
    tipo_documento: ' cc',
    numero_documento: '09.900.010',
    fecha_de_expedicion: '25/04/2010',
    correo: '',
  };
  await cli.ok(...submit(Buffer.from(`\ufeff${JSON.stringify(typed)}\r\n`, 'utf16le')));
  assert.deepEqual(bmonkey.requests[0].body.answers, {
    tipo_documento: 'CC',
    numero_documento: '09900010',
    fecha_de_expedicion: '2010-04-25',
  });
});

test('each refusal says what to do, puts its field errors in place, costs nothing and is not repeated', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  const errors = (...paths) => paths.map((path) => ({ path, detail: `mal ${path}` }));
  const table = [
    [problem(400, { errors: errors('template_code') }), 'request_malformed', /template exists/, ['template']],
    [problem(401, { detail: 'No vale api-secret' }), 'credentials_refused', /check them in Settings/, []],
    [problem(402), 'out_of_acai', /Açaí have run out.*Top up/, []],
    [problem(409), 'conflict', /not to pay twice/, []],
    [
      problem(422, { errors: errors('answers.ciudad', '/external_ref', 'biometric.document_url') }),
      'validation_failed',
      /mal answers\.ciudad.*Correct/,
      ['answers.ciudad', 'reference', 'document'],
    ],
    [problem(429, {}, { 'retry-after': '3600' }), 'rate_limited', /Wait 3600 s/, []],
  ];
  for (const [answer, code, advice, fields] of table) {
    bmonkey.on['kyc/submissions'] = () => answer;
    const { error, status } = await cli.exits(3, ...submitArguments(cli, code));
    assert.deepEqual([status, error.code, error.fields.map(({ field }) => field)], ['failed', code, fields]);
    assert.match(error.message, advice);
    assert.doesNotMatch(error.message, /api-secret/);
  }
  await cli.ok('sync');
  assert.deepEqual([bmonkey.requests.length, await ledger(cli)], [table.length, {}]);
});

test('against the stand-in: a template, each outcome, the list, a subject and a reverification', async (t) => {
  const { cli, simulation, reaches } = await withSimulation(t);
  const add = ['bmonkey', 'add-template', '--file', cli.file('forma.json', JSON.stringify(FORM))];
  await cli.ok('settings', 'test', 'bmonkey');
  await cli.ok(...add);
  await cli.fails(3, 'conflict', ...add);
  assert.deepEqual(
    (await cli.ok('bmonkey', 'templates')).templates.map(({ code }) => code),
    [FORM.code],
  );

  await simulation.stage({ webhooks: 'twice' });
  const submit = (numero_documento) => [
    ...submitArguments(cli, numero_documento, { numero_documento }),
    ...photoArguments(cli),
  ];
  const clean = await reaches((await cli.ok(...submit('9900010'))).id, 'completed');
  const { face_match, liveness, data_match, sanctions } = outcomes(clean);
  assert.deepEqual(
    [face_match, liveness, data_match, sanctions, clean.decision],
    ['clear', 'clear', 'clear', 'not_checked', null],
  );
  const stranger = await reaches((await cli.ok(...submit('9900005'))).id, 'rejected');
  assert.deepEqual(stranger.flags, ['low_face_match']);
  assert.match(stranger.problem.message, /biometric_mismatch.*compare the photos/);
  const notLive = await cli.exits(3, ...submit('9900006'));
  assert.deepEqual([notLive.status, notLive.error.field], ['rejected', 'selfie']);
  const plain = await reaches(
    (await cli.ok(...submitArguments(cli, 'r', { numero_documento: '9900007' }))).id,
    'rejected',
  );
  assert.deepEqual([plain.flags, outcomes(plain).face_match], [['document_mismatch'], 'not_checked']);

  const { submissions } = await cli.ok('bmonkey', 'submissions');
  assert.deepEqual(
    submissions.map(({ status, case: found }) => [status, found.id]),
    [
      ['rejected', plain.id],
      ['rejected', stranger.id],
      ['completed', clean.id],
    ],
  );
  const subject = await cli.ok('bmonkey', 'subject', clean.bmonkey.subject_id);
  assert.deepEqual([subject.biometric_score, subject.case.id], [0.96, clean.id]);
  await cli.fails(3, 'not_found', 'bmonkey', 'subject', 'nadie');
  const again = await reaches((await cli.ok('bmonkey', 'reverify', subject.subject_id)).id, 'completed');
  assert.deepEqual([again.reference, again.related.map(({ id }) => id)], ['9900010', [clean.id]]);
  assert.deepEqual((await cli.case(clean.id)).events, clean.events);

  const { months } = await cli.ok('bmonkey', 'costs');
  const charged = (await simulation.charges()).reduce((sum, [, amount]) => sum + amount, 0);
  assert.deepEqual([months[0].reported, months[0].estimated, charged], [242, 0, 242]);
  await cli.ok('audit', 'verify');
});

test('with no webhook, a sync finds the verdict and its scores, and counts what asking cost', async (t) => {
  const { cli, simulation } = await withSimulation(t);
  await simulation.stage({ webhooks: 'never' });
  const { id } = await cli.ok(...submitArguments(cli, 'r'), ...photoArguments(cli));
  await until('the verdict', async () => (await cli.ok('case', 'check', id)).status === 'completed');
  assert.equal(outcomes(await cli.case(id)).liveness, 'clear');
  const asked = (await simulation.charges()).length - 1;
  await cli.ok('sync');
  await cli.ok('case', 'check', id);
  assert.deepEqual(await ledger(cli), { kyc_biometric: [1, 80, 0], poll: [asked, asked, 0] });
});

test('polling asks once for all cases, follows pages, and backs off', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  const [one, other] = [
    await cli.ok(...submitArguments(cli, 'uno')),
    await cli.ok(...submitArguments(cli, 'otro')),
  ];
  bmonkey.on.submissions = ({ url }) =>
    url.endsWith('cursor=2')
      ? [200, { items: [{ id: other.request_id, status: 'received' }] }]
      : [200, { items: [{ id: one.request_id, status: 'received' }], next_cursor: '2' }];
  const checked = [];
  for (let round = 0; round < 5; round++) checked.push((await cli.ok('sync')).checked);
  assert.deepEqual(
    [checked, (await ledger(cli)).poll],
    [
      [2, 2, 2, 0, 0],
      [6, 0, 6],
    ],
  );

  delete bmonkey.on.submissions;
  bmonkey.on[`subjects/${one.bmonkey.subject_id}`] = () => [200, { status: 'approved', liveness_score: 0.5 }];
  const { status, flags } = await cli.ok('case', 'check', one.id);
  assert.deepEqual([status, flags], ['completed', ['low_liveness']]);
});

test('the budget warns from four fifths, and blocks nothing', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  await cli.set('bmonkey', { monthly_budget: 75 });
  const warnings = [];
  for (const reference of ['a', 'b', 'c']) {
    await cli.ok(...submitArguments(cli, reference));
    warnings.push((await cli.ok('bmonkey', 'costs')).budget.warning?.match(/^\d+.*budget of 75/)[0]);
  }
  assert.deepEqual(warnings, [
    undefined,
    '60 Açaí have gone this month, of a budget of 75',
    '90 Açaí have gone this month, over the budget of 75',
  ]);
  assert.match(await cli.text(...submitArguments(cli, 'd')), /over the budget/);
  assert.equal(bmonkey.requests.length, 4);
});
