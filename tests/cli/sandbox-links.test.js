// The stand-ins for IDG and Soyio: strict about their documents, and true to each scenario.
import assert from 'node:assert/strict';
import { createSign } from 'node:crypto';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { post, visit } from '../support/http.js';
import { PEM } from '../support/idg.js';
import { ACCOUNT, answer, requestArguments } from '../support/soyio.js';
import { until } from '../support/system.js';

async function withSandbox(t, ...options) {
  const cli = await Cli.workspace(t);
  const { settings } = await cli.sandbox(...options);
  await cli.serve();
  const link = (...more) => cli.ok('idg', 'link', '--reference', 'r', ...more);
  const reaches = (id, check) => until('the case', () => cli.case(id).then((shown) => check(shown) && shown));
  return { cli, settings, link, reaches };
}

function token(key, changes = {}) {
  const [iat, id] = [Math.floor(Date.now() / 1000) - 5, 'cotejo-sandbox'];
  const claims = {
    sub: id,
    iss: id,
    aud: 'https://idg.globalbridgeconnections.com.py',
    iat,
    exp: iat + 3600,
    ...changes,
  };
  const signed = [{ alg: 'RS256', typ: 'JWT' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return {
    authorization: `Bearer ${signed}.${createSign('RSA-SHA256').update(signed).sign(key, 'base64url')}`,
  };
}

test('IDG: the signature, a single registration and the rules of the modules', async (t) => {
  const { base_url, private_key } = (await withSandbox(t)).settings.idg;
  const register = async (headers) => (await post(`${base_url}api-hub/oauth2/v1/token`, '', headers)).status;
  const wrong = [{ aud: 'otra' }, { sub: 'otro' }, { iss: undefined }, { exp: 1 }, { iat: 2 ** 32 }];
  for (const headers of [{}, token(PEM), ...wrong.map((changes) => token(private_key, changes))])
    assert.equal(await register(headers), 401);

  const sound = token(private_key);
  const create = (body) =>
    post(
      `${base_url}api-hub/v1/processing_document`,
      { external_id: 'r', callback: 'http://127.0.0.1:9/', ...body },
      sound,
    );
  assert.equal((await create({ modules: '1099' })).status, 401);
  assert.deepEqual([await register(sound), await register(sound)], [200, 400]);
  for (const [body, message] of [
    [{}, 'Módulos no han sido ingresados'],
    [{ modules: '1099,10' }, 'El modulo 10 no existe'],
    [{ modules: '1099, 1095' }, 'El modulo  1095 no existe'],
    [{ modules: '1095', data: { first_name: 'Ana' } }, 'Favor ingresar first_last_name'],
    [{ modules: '1098,1096' }, 'Favor ingresar doc'],
    [{ modules: '1098,1099' }, 'Favor ingresar selfie'],
    [{ modules: '1099', callback: 'sin esquema' }, 'Favor ingresar callback'],
  ]) {
    assert.deepEqual(await create(body), { status: 400, json: { message, data: [], code: 'A5000' } });
  }
  assert.equal((await create({ modules: '1099' })).status, 200);
});

test('IDG: each scenario raises its flags, on version 1 and in reduced mode', async (t) => {
  const { link, reaches } = await withSandbox(t, '--idg-version', '1');
  for (const [scenario, flags] of [
    ['clean', []],
    ['list_hit', ['sanctions_hit']],
    ['face_mismatch', ['low_face_match']],
    ['expired_document', ['document_expired']],
    ['under_age', ['under_age', 'capture_quality']],
  ]) {
    const opened = await link();
    assert.match((await visit(opened.link)).text, /Simulación/);
    await visit(opened.link, { scenario, reduced: 'on' });
    const shown = await reaches(opened.id, ({ files }) => files.filter(({ sha256 }) => sha256).length === 3);
    assert.deepEqual(shown.flags, flags, scenario);
    assert.equal((await visit(opened.link)).status, 410);
  }
});

test('IDG: five failed attempts at one step block the link, and nothing is sent', async (t) => {
  const { cli, link } = await withSandbox(t);
  const opened = await link();
  for (const fail of [...Array(4).fill('1099'), ...Array(4).fill('1096')])
    assert.equal((await visit(opened.link, { fail })).status, 200);
  assert.match((await visit(opened.link, { fail: '1099' })).url, /\/error$/);
  assert.match((await visit(opened.link, { scenario: 'clean' })).text, /Enlace bloqueado/);
  assert.equal((await cli.case(opened.id)).status, 'pending');

  const successor = await cli.ok('case', 'send-again', opened.id);
  await visit(successor.link, { scenario: 'clean' });
  assert.equal((await cli.case(successor.id)).status, 'completed');
});

test('both let an unused link run out', async (t) => {
  const { cli, link, reaches } = await withSandbox(t, '--link-life', '1');
  for (const opened of [await link(), await cli.ok(...requestArguments('r', ACCOUNT))]) {
    await reaches(opened.id, ({ status }) => status === 'expired');
    assert.equal((await visit(opened.link)).status, 410);
  }
});

test('Soyio: the key, the form of matchers and the size of a page', async (t) => {
  const { base_url, api_key } = (await withSandbox(t)).settings.soyio;
  const headers = { authorization: `Bearer ${api_key}` };
  const create = (changes, sent = headers) =>
    post(
      `${base_url}/disclosure_requests`,
      { disclosure_template_id: ACCOUNT, user_reference: 'r', user_email: 'a@b.cl', ...changes },
      sent,
    );
  assert.equal((await create({}, {})).status, 401);
  for (const [key, value] of [
    ['cl_carnet_rut', '11.111.111-1'],
    ['cl_carnet_rut', '12345678-9'],
    ['name', 'José'],
    ['last_name', 'Dos  Espacios'],
    ['date_of_birth', '25/04/1990'],
    ['email', 'a@b.cl'],
  ]) {
    assert.equal((await create({ matchers: [{ key, value }] })).json.errors.length, 1, value);
  }
  assert.equal((await create({ user_email: undefined })).status, 422);
  assert.equal((await create({})).status, 201);
  assert.equal((await fetch(`${base_url}/events?per_page=101`, { headers })).status, 400);
});

test('Soyio: each scenario, a forced error, and a request that is handed back', async (t) => {
  const { cli, reaches } = await withSandbox(t);
  const request = (reference, ...options) =>
    cli.ok(...requestArguments(reference, ACCOUNT), '--rut', '12345678-5', ...options);
  for (const [scenario, status, flags] of [
    ['face_mismatch', 'pending', ['low_face_match']],
    ['expired_document', 'pending', ['document_expired']],
    ['list_hit', 'pending', ['fraud_signal']],
    ['other_person', 'rejected', []],
  ]) {
    const opened = await request(scenario);
    await answer(opened.link, scenario);
    const shown = await cli.case(opened.id);
    assert.deepEqual([shown.status, shown.flags], [status, flags], scenario);
  }
  const forced = await request('forzado', '--force-error', 'underage');
  await answer(forced.link, 'clean');
  assert.deepEqual((await cli.case(forced.id)).flags, ['under_age']);

  const [first, twin] = [await request('r'), await request('r')];
  assert.deepEqual([twin.link, twin.asked], [first.link, first.asked]);
  assert.equal((await visit(first.link, { step: 'clean' })).status, 409);
  await answer(first.link, 'clean');
  for (const { id } of [first, twin]) {
    const shown = await reaches(id, ({ files }) => files.some(({ role }) => role === 'evidence'));
    assert.deepEqual([shown.person_id, shown.consent.permissions.length], ['12345678-5', 8]);
    assert.ok(!shown.review.fields.some(({ key }) => key === 'phone_number'), 'only consented data');
  }
});
