import assert from 'node:assert/strict';
import test from 'node:test';
import { requestArguments, withSoyio } from '../support/soyio.js';

const posts = (soyio) => soyio.requests.filter(({ method }) => method === 'POST');

test('matchers are written as Soyio wants them, and bad ones stop the request', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  for (const [code, ...options] of [
    ['invalid_rut', '--rut', '12345678-9'],
    ['invalid_rut', '--rut', '1-9'],
    ['invalid_date', '--date-of-birth', '04/25/1990'],
    ['text_too_long', '--name', 'a'.repeat(251)],
  ]) {
    await cli.fails(2, code, ...requestArguments('r'), ...options);
  }
  for (const email of ['ana', 'ana@ejemplo', 'a@b.cl, c@d.cl', 'ana@ejemplo..cl'])
    await cli.fails(2, 'invalid_email', ...requestArguments('r').slice(0, -1), email);
  assert.deepEqual(soyio.requests, []);

  const matchers = [
    '--rut',
    ' 10.000.013–k',
    '--name',
    ' José  Mari\u0301a',
    '--last-name',
    'Muñoz Agüero',
    '--date-of-birth',
    '5/4/1990',
  ];
  const opened = await soyio.request('007', ...matchers);
  assert.equal(soyio.requests[0].headers.authorization, 'Bearer api-secret');
  assert.deepEqual(soyio.requests[0].body, {
    disclosure_template_id: 'dtpl_1',
    user_reference: '007',
    user_email: 'ana@ejemplo.test',
    matchers: [
      { key: 'cl_carnet_rut', value: '10000013-K' },
      { key: 'name', value: 'Jose Maria' },
      { key: 'last_name', value: 'Munoz Aguero' },
      { key: 'date_of_birth', value: '1990-04-05' },
    ],
  });
  const id = soyio.held[0].id;
  assert.equal(
    opened.link,
    `${soyio.url}/widget/disclosures/${id}?sdk=web&sdkVersion=3.2.0&disclosureRequestId=${id}`,
  );
  assert.deepEqual([opened.status, opened.person_name], ['pending', 'José María Muñoz Agüero']);
});

test('an error can be forced anywhere but in production', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  const forced = await soyio.request('r', '--force-error', 'underage');
  assert.equal(soyio.requests[0].body.force_error, 'underage');
  await cli.set('soyio', { environment: 'production' });
  await cli.fails(2, 'test_only', ...requestArguments('r'), '--force-error', 'underage');
  await cli.fails(2, 'test_only', 'case', 'send-again', forced.id);
  assert.equal(soyio.requests.length, 1);
});

test('templates are read to the last page, and shown in words', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  const template = (_, index) => ({
    id: `dtpl_${index}`,
    name: `Plantilla ${index}`,
    duration: index ? 'raro' : 'P1Y6M',
    data_requirements: [
      { key: 'cl_carnet_rut', data_uses: ['finance.credit_risk_assessment', 'marketing.sms', 'nuevo'] },
    ],
  });
  soyio.override = ({ page }) => page('disclosure_templates', Array.from({ length: 16 }, template));
  const { templates } = await cli.ok('soyio', 'templates');
  assert.deepEqual(
    [templates.length, templates[0].duration, templates[15].duration],
    [16, '1 year, 6 months', 'raro'],
  );
  assert.deepEqual(templates[0].data[0].purposes, [
    'Assessing credit risk',
    'Marketing (marketing.sms)',
    'nuevo',
  ]);
});

test("Soyio's refusals are quoted, and a key's id is not taken for its secret", async (t) => {
  const { cli, soyio } = await withSoyio(t);
  const file = cli.settingsFile({ api_key: 'ak_1B2M2Y8' });
  assert.match(await cli.fails(2, 'invalid_setting', 'settings', 'set', 'soyio', '--file', file), /key's id/);
  soyio.override = () => [
    422,
    { title: 'Unprocessable', errors: ['Email is invalid', 'Template is disabled'] },
  ];
  assert.match(
    await cli.fails(3, 'provider_refused', ...requestArguments('r')),
    /Email is invalid; Template is disabled/,
  );
  soyio.override = () => [401, { detail: 'api-secret has expired' }];
  assert.match(await cli.fails(3, 'credentials_refused', 'settings', 'test', 'soyio'), /••• has expired/);
});

test('a request whose answer was lost is found again, and never sent twice', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  await cli.set('soyio', { timeout_seconds: 1 });
  await soyio.request('r');
  soyio.override = ({ method, usual }) => (method === 'POST' ? void usual() : usual());
  assert.equal((await soyio.request('r')).request_id, soyio.held[1].id);

  soyio.override = ({ method, usual }) => (method === 'POST' && usual(), [503]);
  const [first, second] = [
    await cli.exits(3, ...requestArguments('a')),
    await cli.exits(3, ...requestArguments('b')),
  ];
  await cli.fails(3, 'provider_unavailable', 'case', 'send-again', first.id);
  soyio.override = undefined;
  const retyped = await soyio.request('a');
  assert.deepEqual([retyped.id, retyped.status, retyped.request_id], [first.id, 'pending', soyio.held[2].id]);
  await cli.ok('sync');
  assert.equal((await cli.case(second.id)).request_id, soyio.held[3].id);
  assert.equal(posts(soyio).length, 4);

  soyio.override = ({ method, usual }) => (method === 'POST' ? [503] : usual());
  const neverArrived = await cli.exits(3, ...requestArguments('c'));
  soyio.override = undefined;
  assert.equal((await cli.ok('case', 'send-again', neverArrived.id)).request_id, soyio.held[4].id);
});
