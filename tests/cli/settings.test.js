import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import test from 'node:test';
import { withMock, withSandbox } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { listen } from '../support/http.js';
import { CONTRACT } from '../support/samples.js';
import { freePort } from '../support/system.js';

test('settings merge, clear, hide secrets and fill in presets', async (t) => {
  const cli = await Cli.workspace(t);
  assert.deepEqual((await cli.ok('settings', 'show', 'agetic')).defaults, { api: 'v1' });
  await cli.fails(2, 'not_configured', 'settings', 'test', 'agetic');
  await cli.set('agetic', { token: ' Bearer abc123\n', client_id: 'uno' });
  const shown = await cli.set('agetic', { environment: 'Test', client_id: null });
  assert.deepEqual([shown.values, shown.secrets], [{ environment: 'test' }, ['token']]);
  assert.match(shown.defaults.approval_url, /^https:\/\/interoperabilidad\.agetic\.gob\.bo\/fake\//);
  assert.equal((await cli.set('agetic', { environment: 'production' })).defaults.verification_url, undefined);
  assert.doesNotMatch(await cli.text('settings', 'show', 'agetic'), /abc123/);
  assert.deepEqual((await cli.set('modo', { client_secret: 's', pcp_bcra_id: '00011' })).values, {
    pcp_bcra_id: '00011',
  });
});

test('a bad setting is named, and nothing of its file is applied', async (t) => {
  const cli = await Cli.workspace(t);
  const table = [
    [{ approval_url: 'http://agetic.example/' }, /approval_url.*https/],
    [{ issuer: 'http://127.0.0.1.example.com/' }, /issuer.*https/],
    [{ approval_url: `https://interoperabilidad.${'agetic'.replace('i', 'e')}.gob.bo/x` }, /misspelt/],
    [{ token: 'a\r\nX-Evil: 1' }, /token.*one line/],
    [{ api: 'v3' }, /v1, aprobador/],
    [{ tokn: 'x' }, /no setting “tokn”/],
  ];
  for (const [values, cause] of table) {
    const file = cli.settingsFile({ client_id: 'uno', ...values });
    assert.match((await cli.exits(2, 'settings', 'set', 'agetic', '--file', file)).error.message, cause);
  }
  assert.deepEqual((await cli.ok('settings', 'show', 'agetic')).values, {});
});

test('a settings file reads the same however Windows saved it', async (t) => {
  const cli = await Cli.workspace(t);
  const text = '{\r\n  "officer": "Íñigo Muñoz"\r\n}\r\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  for (const bytes of [
    `\ufeff${text}`,
    utf16(`\ufeff${text}`),
    utf16(`\ufeff${text}`).swap16(),
    utf16(text),
  ]) {
    await cli.set('general', { officer: null });
    assert.equal(
      (await cli.ok('settings', 'set', 'general', '--file', cli.file('a.json', bytes))).values.officer,
      'Íñigo Muñoz',
    );
  }
});

test('test connection tries each service, and the public address', async (t) => {
  const { cli } = await withSandbox(t, 'aprobador');
  const outcomes = ({ checks }) => checks.map(({ problem }) => problem?.code ?? 'works');
  assert.deepEqual(outcomes(await cli.ok('settings', 'test', 'agetic')), ['works', 'works', 'works']);
  await cli.set('agetic', { token: 'otro-token' });
  assert.deepEqual(outcomes(await cli.exits(3, 'settings', 'test', 'agetic')), [
    'credentials_refused',
    'credentials_refused',
    'works',
  ]);
  await cli.ok('settings', 'test', 'callbacks');
  await cli.set('callbacks', { public_url: `http://127.0.0.1:${await freePort()}` });
  await cli.fails(3, 'callbacks_unreachable', 'settings', 'test', 'callbacks');
});

test('each way of failing has its own message, quotes no secret, and leaves a case to send again', async (t) => {
  const { cli, agetic } = await withMock(t);
  const file = cli.file('contrato.pdf', CONTRACT);
  const messages = new Set();
  async function failsWith(code) {
    const failed = await cli.exits(3, 'agetic', 'approve', file, '--description', 'Contrato', '--no-wait');
    assert.deepEqual(
      [failed.error.code, failed.status, failed.link],
      [code, 'failed', null],
      failed.error.message,
    );
    assert.doesNotMatch(JSON.stringify(failed), /-secret|<html/);
    messages.add(failed.error.message);
  }

  const table = [
    ['token_expired', [401, { message: 'jwt expired' }]],
    ['credentials_refused', [401, { mensaje: 'No vale system-secret' }]],
    ['session_expired', [412, { mensaje: 'El token citizen-secret no es válido' }]],
    ['proxy_page', [502, '<html><h1>Bad Gateway</h1></html>']],
    ['proxy_page', [200, '\ufeff\n<!DOCTYPE html><html>Wi-Fi</html>']],
    ['proxy_page', [307, '', { location: `${agetic.url}/elsewhere` }]],
    ['provider_unavailable', [503, { error: 'mantenimiento' }]],
    ['provider_refused', [200, { finalizado: false, estadoProceso: 'Ya existe una solicitud' }]],
    ['unexpected_reply', [200, { finalizado: true, link: 'file:///etc/passwd' }]],
  ];
  for (const [code, answer] of table) {
    agetic.answer = () => answer;
    await failsWith(code);
  }
  assert.equal(agetic.requests.length, table.length, 'no call is repeated or redirected');

  const part = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');
  await cli.set('agetic', { token: `${part({ alg: 'HS256' })}.${part({ exp: 1 })}.c2ln` });
  agetic.answer = () => [401];
  await failsWith('token_expired');

  await cli.set('agetic', { approval_url: `http://127.0.0.1:${await freePort()}/` });
  await failsWith('no_network');

  const pem = join(cli.folder, 'self-signed.pem');
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj', '/CN=x', '-keyout', pem, '-out', pem],
    { stdio: 'ignore' },
  );
  await cli.set('agetic', {
    approval_url: `https://${await listen(t, createServer({ key: readFileSync(pem), cert: readFileSync(pem) }))}/`,
  });
  await failsWith('untrusted_certificate');

  await cli.set('agetic', { approval_url: agetic.url, timeout_seconds: 1 });
  agetic.answer = () => undefined;
  await failsWith('timeout');
  assert.equal(messages.size, table.length + 3);
});
