// The PCP check, against the sandbox's PCP with each of its switches.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { mock, visit } from '../support/http.js';
import {
  ANA,
  check,
  consent,
  DARIO,
  having,
  interpose,
  inTheApp,
  onTheWeb,
  withBank,
} from '../support/modo.js';
import { until } from '../support/system.js';

const MANUAL = ['second_factor', 'app_to_app', 'linked_apps'];

test('a sound PCP fails no rule in one sign-in, and each switch fails its own rule alone', async (t) => {
  const { cli, bank } = await withBank(t);
  const { status, json: sound } = await check(cli, onTheWeb);
  assert.deepEqual(
    [status, sound.sign_ins, having(sound, 'manual'), having(sound, 'pass').length],
    [0, 1, MANUAL, 28],
  );
  assert.deepEqual(await bank.linked(), []);

  for (const rule of having(sound, 'pass')) {
    await t.test(rule, async () => {
      await bank.stage(rule);
      const { status, json } = await check(cli);
      assert.deepEqual([status, having(json, 'fail'), having(json, 'manual')], [1, [rule], MANUAL]);
      const [found, before] = [json, sound].map(({ rules }) => rules.find(({ id }) => id === rule));
      assert.ok(found.expected && found.fix && found.detail && found.detail !== before.detail);
      assert.equal((await bank.linked()).length > 0, rule === 'revocation');
      assert.equal(!!json.unrevoked, rule === 'revocation');
      await bank.unlinkAll();
    });
  }
});

test('a PCP that spends a code on any mistake costs more sign-ins, and hides no breach', async (t) => {
  const { cli, bank } = await withBank(t);
  await bank.stage('strict');
  const { json } = await check(cli);
  assert.deepEqual([having(json, 'pass').length, json.sign_ins], [28, 7]);
  for (const rule of [
    'client_secret',
    'pkce_verifier',
    'redirect_matches',
    'user_identifier',
    'revocation',
  ]) {
    await bank.stage('strict', rule);
    assert.deepEqual(having((await check(cli)).json, 'fail'), [rule]);
  }
});

test('what HTTP does not show is never passed, and the officer answers for it', async (t) => {
  const { cli, bank } = await withBank(t);
  await bank.stage('second_factor', 'linked_apps');
  const { json } = await check(cli);
  assert.deepEqual([having(json, 'manual'), having(json, 'fail')], [MANUAL, []]);

  const note = 'No pidió código <script>alert(1)</script>';
  await cli.ok('modo', 'answer', '1', 'app_to_app', 'pass');
  await cli.ok('modo', 'answer', '1', 'second_factor', 'fail', '--note', note);
  await cli.fails(2, 'not_manual', 'modo', 'answer', '1', 'rotation', 'pass');
  const [kept] = (await cli.ok('modo', 'checks')).checks;
  assert.deepEqual(
    kept.rules.slice(-3).map(({ result, answer }) => [result, answer?.holds]),
    [
      ['manual', false],
      ['manual', true],
      ['manual', undefined],
    ],
  );

  const out = join(cli.folder, 'informe.html');
  await cli.ok('modo', 'export', '1', '--out', out);
  const report = readFileSync(out, 'utf8');
  for (const { title, fix } of kept.rules.filter(({ id }) => id === 'second_factor'))
    for (const words of [title, fix, '&lt;script&gt;', 'Simulat']) assert.ok(report.includes(words), words);
  assert.ok(!report.includes('<script'));
  await cli.exits(2, 'modo', 'export', '1', '--out', out);
  await cli.fails(2, 'check_not_found', 'modo', 'checks', '2');
});

test('a check that cannot finish says why, and credits no refusal to a rule', async (t) => {
  const { cli } = await withBank(t);
  const denied = await check(cli, async (link) => visit((await visit(link)).url, { action: 'deny' }));
  const stranger = await check(cli, inTheApp, DARIO);
  await cli.set('modo', { client_secret: 'otro' });
  for (const [{ status, json }, code] of [
    [denied, 'authorization_failed'],
    [stranger, 'code_refused'],
    [await check(cli), 'code_refused'],
  ]) {
    assert.deepEqual([status, json.error.code], [3, code]);
    assert.deepEqual(having(json, 'pass'), ['pkce_required', 'redirect_registered']);
  }
});

test('the tokens of a check that was killed are revoked by the next sync', async (t) => {
  const { cli, bank } = await withBank(t);
  const between = await interpose(t, cli, bank);
  between.alter = (form, pass) => (form.refresh_token ? undefined : pass());
  const running = cli.start('modo', 'check', '--cuit', ANA);
  await inTheApp(await running.signal('open'));
  await until('the refresh', () => between.forms.at(-1)?.refresh_token);
  await cli.fails(2, 'check_running', 'modo', 'check', '--cuit', ANA);
  await running.stop('SIGKILL');
  assert.equal((await bank.linked()).length, 1);
  await cli.ok('sync');
  assert.deepEqual(await bank.linked(), []);
});

test("the sandbox's sign-in: a second factor, and app to app with its fallback", async (t) => {
  const { cli, bank } = await withBank(t);
  await cli.serve();
  const open = async () => (await cli.ok('modo', 'consent', '--cuit', ANA, '--no-wait')).link;
  const password = { username: 'ana', password: 'clave-simulada' };
  const { url, text } = await inTheApp(await open(), 'nadie');
  assert.match(text, /Ingrese a su banco/);
  assert.match((await visit(url, { ...password, password: 'otra' })).text, /incorrectos/);
  assert.match((await visit(url, password)).text, /Segundo factor/);
  assert.match((await visit(url, { otp: 'x' })).text, /Código incorrecto/);

  await bank.stage(...MANUAL);
  const fallback = await inTheApp(await open());
  assert.match((await visit(fallback.url, password)).text, /Elija las cuentas/);
  assert.match((await visit(fallback.url, { account: '1' })).text, /al menos una/);
  assert.equal((await visit(`${bank.url}/apps/ana`)).status, 404);
});

test('a gateway, a first sign-in by the wrong person and a wrong revoke_url mislead no rule', async (t) => {
  const { cli, bank } = await withBank(t);
  const gateway = await mock(t, ({ url }) =>
    url === '/revoke' ? [404, {}] : [302, '', { location: bank.url + url }],
  );
  await cli.set('modo', { authorize_url: `${gateway.url}/authorize` });
  await bank.stage('client_secret');
  const people = ['dario'];
  assert.deepEqual(having((await check(cli, (link) => inTheApp(link, people.pop()))).json, 'fail'), [
    'client_secret',
  ]);

  await bank.stage();
  const { id } = (await consent(cli)).json;
  await cli.set('modo', { revoke_url: `${gateway.url}/revoke` });
  const [held] = await bank.linked();
  assert.match((await check(cli)).json.unrevoked.message, /404/);
  await visit(`${bank.url}/apps/ana`, { grant: held });
  assert.equal((await cli.run('sync')).status, 3);
  assert.equal((await cli.case(id)).status, 'revoked', "the check's leftover hides no holder's revocation");
  await cli.set('modo', bank.settings);
  await cli.ok('sync');
  assert.deepEqual(await bank.linked(), []);
});
