// Sign-in against the npm package oidc-provider, which is what AGETIC's identity provider looks like.
import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { createServer } from 'node:http';
import test, { mock } from 'node:test';
import Provider from 'oidc-provider';
import { notification, record, request, withMock } from '../support/agetic.js';
import { Browser, listen, visit } from '../support/http.js';
import { CONTRACT } from '../support/samples.js';

// It warns at length that this set-up is for development only.
mock.method(console, 'warn', () => {});
mock.method(console, 'info', () => {});

const PROFILE = {
  documento_identidad: { numero_documento: '9900004-1B' },
  nombre: { nombres: 'DORA', segundo_apellido: 'FINGIDA' },
};
const signingKey = () => ({
  ...generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' }),
  kid: 'k',
});

async function withIssuer(
  t,
  { secret = 'a secret: with+odd/characters', accessSeconds = 3600, claims = { profile: PROFILE } } = {},
) {
  const { cli, agetic } = await withMock(t);
  delete cli.env.COTEJO_CITIZEN_TOKEN;
  const server = createServer();
  const url = `http://${await listen(t, server)}`;
  const client = {
    client_id: 'cotejo',
    ...(secret ? { client_secret: secret } : { token_endpoint_auth_method: 'none' }),
    redirect_uris: [`${cli.callbacks}/callbacks/agetic/login`],
    grant_types: ['authorization_code', 'refresh_token'],
  };
  const provider = new Provider(url, {
    clients: [client],
    jwks: { keys: [signingKey()] },
    cookies: { keys: ['test'] },
    claims: { openid: ['sub'], profile: Object.keys(claims) },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...claims }) }),
    features: { revocation: { enabled: true } },
    rotateRefreshToken: true,
    ttl: {
      AccessToken: accessSeconds,
      Grant: 3600,
      IdToken: 3600,
      Interaction: 3600,
      RefreshToken: 3600,
      Session: 3600,
    },
  });
  const issuer = { url, provider, tamper: () => {} };
  provider.use(async (context, next) => {
    await next();
    issuer.tamper(context);
  });
  server.on('request', provider.callback());
  issuer.accepts = async (token) =>
    (await fetch(`${url}/me`, { headers: { authorization: `Bearer ${token}` } })).ok;
  await cli.set('agetic', { issuer: url, client_id: 'cotejo', client_secret: secret });
  return { cli, agetic, issuer };
}

async function signIn(cli, changeUrl = (url) => url) {
  const [running, browser] = [cli.start('agetic', 'login'), new Browser()];
  const login = await browser.visit(changeUrl(await running.signal('open')));
  const consent = await browser.visit(login.url, { prompt: 'login', login: 'dora', password: 'x' });
  const page = await browser.visit(consent.url, { prompt: 'consent' });
  return { ...(await running.result()), page, browser };
}

for (const [kind, options] of [
  ['a confidential client', {}],
  ['a public client, with claims outside "profile"', { secret: null, claims: PROFILE }],
]) {
  test(`${kind} signs in, sends the citizen's token, and signs out`, async (t) => {
    const { cli, agetic, issuer } = await withIssuer(t, options);
    const { json, page, browser } = await signIn(cli);
    assert.deepEqual(json, { ci: '9900004-1B', name: 'DORA FINGIDA' });
    assert.match(page.text, /Signed in/);

    const opened = await request(cli, cli.file('contrato.pdf', CONTRACT));
    const { token } = agetic.requests[0].body;
    assert.deepEqual([opened.person_name, await issuer.accepts(token)], ['DORA FINGIDA', true]);

    const logout = cli.start('agetic', 'logout');
    assert.match((await browser.visit(await logout.signal('open'))).text, /sign-out/i);
    assert.equal((await logout.result()).status, 0);
    assert.equal(await issuer.accepts(token), false);
    assert.deepEqual(await cli.ok('agetic', 'status'), { ci: null, name: null });
  });
}

test('a token near its end is refreshed, one process at a time, until the grant is withdrawn', async (t) => {
  const { cli, agetic, issuer } = await withIssuer(t, { accessSeconds: 50 });
  await signIn(cli);
  const file = cli.file('contrato.pdf', CONTRACT);
  await Promise.all([1, 2, 3].map(() => request(cli, file)));
  const tokens = agetic.requests.map(({ body }) => body.token);
  assert.equal(new Set(tokens).size, 3);
  assert.equal(await issuer.accepts(tokens[2]), true);

  const { grantId } = await issuer.provider.AccessToken.find(tokens[2]);
  await (await issuer.provider.Grant.find(grantId)).destroy();
  await cli.fails(3, 'session_expired', 'agetic', 'approve', file, '--description', 'x');
  assert.equal((await cli.ok('agetic', 'status')).ci, null);
});

test('a redirect with another state, or used twice, signs nobody in; a refusal is reported', async (t) => {
  const { cli } = await withIssuer(t);
  await cli.serve();
  const [running, browser] = [cli.start('agetic', 'login'), new Browser()];
  const login = await browser.visit(await running.signal('open'));
  assert.equal((await visit(`${cli.callbacks}/callbacks/agetic/login?code=x&state=forged`)).status, 400);
  await browser.visit(`${login.url}/abort`);
  assert.match((await running.result()).json.error.message, /access_denied/);

  const { page } = await signIn(cli);
  assert.match((await visit(page.url)).text, /already used/);
});

test('an ID token with another nonce or key, or claims of another person, is refused', async (t) => {
  const { cli, issuer } = await withIssuer(t);
  const refused = async (pattern, changeUrl) => {
    const { status, json } = await signIn(cli, changeUrl);
    assert.deepEqual([status, json.error.code], [3, 'sign_in_untrusted']);
    assert.match(json.error.message, pattern);
  };
  await refused(/nonce/, (url) => url.replace('nonce=', 'nonce=x'));
  const { n, e, kty, kid } = signingKey();
  issuer.tamper = (context) => context.path === '/jwks' && (context.body = { keys: [{ n, e, kty, kid }] });
  await refused(/signature/i);
  issuer.tamper = (context) => context.path === '/me' && (context.body.sub = 'otra');
  await refused(/sub/);
  assert.equal((await cli.ok('agetic', 'status')).ci, null);
});

test("another person's approval is flagged when notified, and settles nothing from the ledger", async (t) => {
  const { cli, agetic } = await withIssuer(t);
  await cli.serve();
  await signIn(cli);
  const opened = await request(cli, cli.file('contrato.pdf', CONTRACT));
  agetic.ledger.push(record(opened, { ci: '9900004' }));
  assert.deepEqual((await cli.ok('sync')).settled, []);
  agetic.ledger.pop();
  await agetic.notify(notification(opened, { ci: '9900004' }));
  const { flags, approvals } = await cli.case(opened.id);
  assert.deepEqual([flags, approvals[0].ci, approvals[0].name], [['different_approver'], '9900004', '']);
});

test('a session is not used once the settings name another issuer', async (t) => {
  const { cli, agetic } = await withIssuer(t);
  await signIn(cli);
  await cli.set('agetic', { issuer: agetic.url });
  await cli.fails(
    2,
    'not_signed_in',
    'agetic',
    'approve',
    cli.file('contrato.pdf', CONTRACT),
    '--description',
    'x',
  );
});
