// The client and the check against the npm package oidc-provider, which is sound OAuth and knows nothing of MODO.
import assert from 'node:assert/strict';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import test, { mock } from 'node:test';
import Provider from 'oidc-provider';
import { Cli } from '../support/cli.js';
import { Browser, listen } from '../support/http.js';
import { check, consent, having } from '../support/modo.js';
import { certificate } from '../support/tls.js';

// It warns at length that this set-up is for development only.
mock.method(console, 'warn', () => {});
mock.method(console, 'info', () => {});

const MODO_CLAIMS = [
  'claim_iss_bcra_id',
  'claim_aud_bcra_id',
  'claim_user_cuit',
  'claim_accounts',
  'claim_trace_id',
];
const RESOURCE = 'urn:example:accounts';

async function withPeer(t) {
  const [cli, server] = [await Cli.workspace(t), createServer()];
  const [url, signing] = [`http://${await listen(t, server)}`, certificate(cli, 'firma')];
  const credentials = { client_id: 'cotejo', client_secret: 'a secret: with+odd/characters' };
  const provider = new Provider(url, {
    clients: [
      {
        ...credentials,
        token_endpoint_auth_method: 'client_secret_post',
        redirect_uris: [`${cli.callbacks}/connections/callback/00191`],
        grant_types: ['authorization_code', 'refresh_token'],
      },
    ],
    jwks: { keys: [createPrivateKey(signing.key).export({ format: 'jwk' })] },
    cookies: { keys: ['test'] },
    features: {
      revocation: { enabled: true },
      introspection: { enabled: true },
      resourceIndicators: {
        defaultResource: () => RESOURCE,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: 'accounts.debit', accessTokenFormat: 'jwt' }),
      },
    },
    // It drops offline_access unless the request has prompt=consent, which MODO's document does not send.
    issueRefreshToken: () => true,
    expiresWithSession: () => false,
    rotateRefreshToken: true,
    ttl: { AccessToken: 600, Grant: 2 ** 24, Interaction: 600, RefreshToken: 90 * 24 * 3600, Session: 600 },
  });
  server.on('request', provider.callback());
  await cli.set('modo', {
    ...credentials,
    authorize_url: `${url}/auth`,
    token_url: `${url}/token`,
    revoke_url: `${url}/token/revocation`,
    introspection_url: `${url}/token/introspection`,
    jwks_url: `${url}/jwks`,
    pcp_bcra_id: '00007',
    client_bcra_id: '00191',
  });
  return { cli, provider, signing };
}

async function signIn(link) {
  const browser = new Browser();
  const login = await browser.visit(link);
  const asking = await browser.visit(login.url, { prompt: 'login', login: 'ana', password: 'x' });
  return browser.visit(asking.url, { prompt: 'consent' });
}

test('the check passes plain OAuth, and fails what only MODO asks for', async (t) => {
  const { json } = await check((await withPeer(t)).cli, signIn);
  assert.deepEqual(having(json, 'pass'), [
    ...[
      'pkce_required',
      'redirect_registered',
      'state',
      'client_secret',
      'pkce_verifier',
      'redirect_matches',
    ],
    ...['code_single_use', 'access_token_jwt', 'access_token_type', 'access_token_signature'],
    ...['claim_iss', 'claim_exp', 'claim_iat', 'claim_scope', 'refresh_life', 'introspection'],
    ...['rotation', 'old_refresh_refused', 'revocation'],
  ]);
  assert.match(json.rules.find(({ id }) => id === 'introspection').detail, /disowns its access token/);
  assert.deepEqual(having(json, 'fail'), ['user_identifier', 'refresh_token_jwt', ...MODO_CLAIMS, 'scopes']);
});

test('a consent is obtained, refreshed and revoked, with the missing claims flagged', async (t) => {
  const { cli, provider } = await withPeer(t);
  const ended = [];
  provider.on('grant.revoked', (_, grant) => ended.push(grant));
  const { json } = await consent(cli, signIn);
  assert.deepEqual([json.status, json.flags, json.modo.terms.accounts], ['completed', ['token_breach'], []]);
  assert.deepEqual(
    having(json.modo, 'fail').filter((id) => id.startsWith('claim_')),
    MODO_CLAIMS,
  );
  await cli.ok('modo', 'refresh', json.id);
  assert.ok(having((await cli.ok('modo', 'refresh', json.id)).modo, 'pass').includes('rotation'));
  assert.equal(ended.length, 0);
  await cli.ok('modo', 'revoke', json.id);
  assert.equal(ended.length, 1);
});

test('a supplied certificate stands in for a JWKS, in PEM or DER, and a wrong one can be corrected', async (t) => {
  const { cli, signing } = await withPeer(t);
  await cli.set('modo', { jwks_url: null, signing_certificate: certificate(cli, 'otra').cert });
  const { json } = await consent(cli, signIn);
  assert.deepEqual([json.status, json.problem.code], ['failed', 'invalid_token']);

  const importing = (path) => ['modo', 'import-certificate', 'signing', path];
  assert.match(await cli.fails(2, 'invalid_setting', ...importing(signing.paths[1])), /never a private key/);
  const der = createPrivateKey(signing.key).export({ type: 'pkcs8', format: 'der' });
  await cli.fails(2, 'invalid_setting', ...importing(cli.file('clave.der', der)));
  await cli.ok(...importing(cli.file('firma.cer', new X509Certificate(signing.cert).raw)));
  const validated = (await cli.run('modo', 'validate', json.id)).json;
  assert.equal(validated.status, 'completed');
  assert.ok(having(validated.modo, 'pass').includes('access_token_signature'));
});

test('a TLS client certificate is presented at the exchange and at the revocation', async (t) => {
  const { cli, provider } = await withPeer(t);
  const [host, ours, seen] = [certificate(cli, 'pcp'), certificate(cli, 'cliente'), new Set()];
  const server = createTlsServer({ ...host, ca: ours.cert, requestCert: true }, provider.callback());
  server.on('request', ({ url, socket }) => seen.add(`${url} ${socket.getPeerCertificate().subject.CN}`));
  const url = `https://${await listen(t, server)}`;
  cli.env.SSL_CERT_FILE = host.paths[0];
  await cli.set('modo', { token_url: `${url}/token`, revoke_url: `${url}/token/revocation` });
  assert.equal((await consent(cli, signIn)).json.problem.code, 'client_certificate_refused');

  const importing = (...paths) => ['modo', 'import-certificate', 'client', ...paths];
  await cli.fails(2, 'invalid_setting', ...importing(ours.paths[0], host.paths[1]));
  assert.ok(!JSON.stringify(await cli.ok(...importing(...ours.paths))).includes('BEGIN'));
  await cli.ok('modo', 'revoke', (await consent(cli, signIn)).json.id);
  assert.deepEqual([...seen], ['/token cliente', '/token/revocation cliente']);
});
