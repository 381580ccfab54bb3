import assert from 'node:assert/strict';
import { createSign, generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import test from 'node:test';
import { event, ledger, problem, reuseArguments, withBmonkey, withSimulation } from '../support/bmonkey.js';
import { KEY, SELFIE } from '../support/idg.js';
import { ROOT, until } from '../support/system.js';

const login = (level, username = 'ana@ejemplo.test') => [
  'bmonkey',
  'auth',
  'login',
  '--reference',
  'Cliente 1',
  '--username',
  username,
  '--level',
  level,
];
const auth = (step, { number }, ...rest) => ['bmonkey', 'auth', step, `${number}`, ...rest];
const latest = async (cli) => (await cli.ok('bmonkey', 'auth', 'list')).sign_ins[0];

function jwt(claims, key = KEY.privateKey) {
  const part = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');
  const signed = `${part({ alg: 'RS256' })}.${part({ exp: Math.floor(Date.now() / 1000) + 3600, ...claims })}`;
  return `${signed}.${createSign('sha256').update(signed).sign(key, 'base64url')}`;
}

test('against the stand-in: each factor, a step-up, and a session inspected and closed', async (t) => {
  const { cli, simulation, ana } = await withSimulation(t);
  const person = cli.with({ COTEJO_BMONKEY_PASSWORD: ana.password });
  let session;
  for (const factor of ['sms', 'email', 'totp', 'push']) {
    const challenged = await person.ok(...login('LoA2'));
    assert.deepEqual([challenged.stage, challenged.attested], ['second_factor', null]);
    if (['sms', 'email'].includes(factor)) await cli.ok(...auth('send-code', challenged, factor));
    await cli
      .with({ COTEJO_BMONKEY_CODE: 'x' })
      .exits(factor === 'push' ? 1 : 3, ...auth('complete', challenged, factor));
    const code =
      factor === 'push'
        ? void (await simulation.tap('push'))
        : await simulation.read(new RegExp(`id="${factor}">(\\d+)`));
    session = await cli.with({ COTEJO_BMONKEY_CODE: code }).ok(...auth('complete', challenged, factor));
    assert.deepEqual(
      [session.attested.acr, session.attested.amr, session.attested.signature],
      ['LoA2', ['pwd', factor], 'verified'],
    );
  }
  await cli.fails(
    3,
    'validation_failed',
    ...auth('step-up', session, '--selfie', join(ROOT, 'assets/demo/people/stranger-selfie.jpg')),
  );
  const raised = await cli.ok(...auth('step-up', session, '--selfie', cli.file('selfie.jpg', SELFIE)));
  assert.deepEqual([raised.attested.acr, raised.attested.amr], ['LoA3', ['pwd', 'push', 'face']]);
  assert.ok(
    (await cli.ok(...auth('inspect', session))).history.some(({ words }) => words.includes('active, LoA3')),
  );
  assert.equal((await cli.ok(...auth('close', session))).stage, 'closed');
  await cli.fails(2, 'wrong_stage', ...auth('inspect', session));
  await until('the webhooks', async () =>
    /notified the session, at LoA3[^]*session's end/.test(JSON.stringify((await latest(cli)).history)),
  );

  const strict = await person.ok(...login('LoA3'));
  await simulation.tap('push');
  assert.equal((await cli.ok(...auth('complete', strict, 'push'))).stage, 'biometrics');
  assert.equal(
    (await cli.ok(...auth('step-up', strict, '--selfie-url', 'https://fotos.ejemplo.test/a.jpg')))
      .meets_level,
    true,
  );
  assert.equal((await cli.ok('bmonkey', 'auth', 'machine-token')).attested.signature, 'verified');
  assert.deepEqual(await ledger(cli), {
    step_up: [2, 10, 0],
    sms: [1, 6, 0],
    login: [1, 4, 0],
    session: [2, 1, 1],
    email: [1, 1, 0],
    machine_token: [1, 1, 0],
  });
});

test("the token's own claims count, and are called verified only if they were", async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  const person = cli.with({ COTEJO_BMONKEY_PASSWORD: 'contraseña' });
  async function attested(id_token) {
    bmonkey.on['auth/login'] = () => [
      200,
      { access_token: 'opaco', id_token, acr: 'LoA3', amr: ['pwd'], session_id: 'ses_1', acai_debited: 1 },
    ];
    const { status, json } = await person.run(...login('LoA2'));
    return [status, json.attested.acr, json.attested.signature];
  }
  assert.deepEqual(await attested(jwt({ acr: 'LoA2' })), [0, 'LoA2', 'decoded']);
  assert.deepEqual(await attested(jwt({ acr: 'LoA1' })), [1, 'LoA1', 'decoded']);
  assert.deepEqual(await attested(undefined), [0, 'LoA3', 'decoded']);
  assert.deepEqual(bmonkey.requests[0].body, {
    subject_ref: 'Cliente 1',
    credentials: { username: 'ana@ejemplo.test', password: 'contraseña' },
    required_loa: 'LoA2',
  });

  await cli.set('bmonkey', { jwks_url: `${bmonkey.url}/v1/keys` });
  assert.deepEqual(await attested(jwt({ acr: 'LoA2' })), [0, 'LoA2', 'decoded']);
  bmonkey.on.keys = () => [200, { keys: [KEY.publicKey.export({ format: 'jwk' })] }];
  const forger = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;
  assert.deepEqual(await attested(jwt({ acr: 'LoA2' })), [0, 'LoA2', 'verified']);
  assert.deepEqual(await attested(jwt({ acr: 'LoA3' }, forger)), [1, 'LoA3', 'invalid']);
  assert.deepEqual(await attested(jwt({ acr: 'LoA3', exp: 1 })), [1, 'LoA3', 'invalid']);
  assert.ok(bmonkey.calls('keys').every(({ headers }) => !headers['x-api-key']));
  assert.deepEqual((await ledger(cli)).login, [7, 7, 0]);
});

test('a password or a code that Bmonkey quotes back is not kept, and either route completes a challenge', async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  await cli.serve();
  const person = cli.with({ COTEJO_BMONKEY_PASSWORD: 'p4s', COTEJO_BMONKEY_CODE: '4821' });
  await cli.fails(2, 'secret_missing', ...login('LoA2'));
  bmonkey.on['auth/login'] = () => problem(401, { detail: 'p4s no es la contraseña' });
  await person.fails(3, 'person_refused', ...login('LoA2'));
  bmonkey.on['auth/login'] = () => problem(401, { detail: 'X-API-Key inválida' });
  await person.fails(3, 'credentials_refused', ...login('LoA2'));

  bmonkey.on['auth/login'] = () => [
    200,
    { challenge_id: 'ch_1', next_step: 'mfa', available_factors: ['totp', 'voz'] },
  ];
  const challenged = await person.ok(...login('LoA2'));
  bmonkey.on['auth/mfa/totp'] = () =>
    problem(422, { errors: [{ path: 'code', detail: 'El código 4821 no vale' }] });
  await person.fails(3, 'validation_failed', ...auth('complete', challenged, 'totp'));
  assert.deepEqual(
    bmonkey.requests.slice(-2).map(({ url, body }) => [url, body]),
    ['challenge', 'totp'].map((route) => [
      `/v1/auth/mfa/${route}`,
      { challenge_id: 'ch_1', factor: 'totp', code: '4821' },
    ]),
  );
  await bmonkey.notify(event('auth.login.failed', { challenge_id: 'ch_1', reason: 'mfa_expired' }));
  const { sign_ins } = await cli.ok('bmonkey', 'auth', 'list');
  assert.deepEqual(
    sign_ins.map(({ stage }) => stage),
    ['expired', 'failed', 'failed'],
  );
  assert.doesNotMatch(JSON.stringify(sign_ins), /p4s|4821/);
  assert.match(JSON.stringify(sign_ins), /El código ••• no vale/);
});

test("the holder's side: a consent, the wallet, and a passkey that a WebAuthn server accepts", async (t) => {
  const { cli, simulation, ana, reaches } = await withSimulation(t);
  const holder = (...words) => ['bmonkey', 'holder', ...words];
  const asked = async (reference) => {
    const { id } = await cli.ok(...reuseArguments(reference));
    return [id, cli.with({ COTEJO_CONSENT_TOKEN: await simulation.read(/<code>(http[^<]+)/) })];
  };
  const [first, withFirst] = await asked('uno');
  const { purpose, claims, status } = await withFirst.ok(...holder('consent'));
  assert.deepEqual(
    [purpose, claims, status],
    ['Abrir una cuenta', ['Full name', 'Document number'], 'awaiting_consent'],
  );
  await withFirst.fails(2, 'not_signed_in', ...holder('approve'));
  await cli.with({ COTEJO_WALLET_TOKEN: 'otro' }).fails(3, 'session_expired', ...holder('sign-in'));
  await cli.with({ COTEJO_WALLET_TOKEN: ana.wallet_token }).ok(...holder('sign-in'));
  const { passkeys } = await cli.ok(...holder('enrol-passkey'));
  await cli.ok(...holder('sign-out'));
  await cli.fails(2, 'not_signed_in', ...holder('wallet'));
  await cli.ok(...holder('sign-in'));

  await withFirst.ok(...holder('approve'));
  await reaches(first, 'completed');
  const { balance, ledger: entries, grants } = await cli.ok(...holder('wallet'));
  assert.deepEqual([balance, entries.map(({ amount }) => amount), grants.length], [5, [5], 1]);
  assert.deepEqual((await cli.ok(...holder('revoke-grant', grants[0].id))).grants, []);
  await reaches(first, 'revoked');
  const [second, withSecond] = await asked('otro');
  await withSecond.ok(...holder('reject'));
  await reaches(second, 'rejected');
  await withSecond.fails(3, 'not_found', ...holder('approve'));
  assert.deepEqual((await cli.ok(...holder('revoke-passkey', passkeys[0].id))).passkeys, []);
  await cli.fails(3, 'session_expired', ...holder('sign-in'));
});

test('in production the console neither approves for a person nor enrols a passkey', async (t) => {
  const { cli } = await withBmonkey(t);
  // With no wallet open, neither could make a call even if it were allowed.
  await cli.set('bmonkey', { base_url: 'https://bmonkey.invalid', api_key: 'clave-real' });
  for (const command of ['approve', 'enrol-passkey'])
    await cli.with({ COTEJO_CONSENT_TOKEN: 'abc' }).fails(2, 'test_only', 'bmonkey', 'holder', command);
  assert.equal((await cli.ok('bmonkey', 'costs')).origin, 'production');
  await cli.set('bmonkey', { api_key: 'dj_test_1' });
  assert.equal((await cli.ok('bmonkey', 'costs')).origin, 'test');
});
