// Obtaining, holding and giving up a MODO consent, against the sandbox's PCP.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { CUT, mock, visit } from '../support/http.js';
import { ACCOUNTS, ANA, consent, having, interpose, inTheApp, onTheWeb, withBank } from '../support/modo.js';
import { filesUnder, until } from '../support/system.js';

const DAY = 24 * 60 * 60 * 1000;
const kinds = (shown) => shown.events.map((event) => event.kind);

test('a consent is asked for as the document says, and shown in words', async (t) => {
  const { cli, bank } = await withBank(t);
  const between = await interpose(t, cli, bank);
  await cli.serve();
  const running = cli.start('modo', 'consent', '--cuit', '27-09900001-0', '--reference', 'Socia 12');
  const link = new URL(await running.signal('open'));
  const page = await onTheWeb(link.href, { accounts: [ACCOUNTS[1]] });
  const { status, json } = await running.result();

  const [asked, [sent]] = [Object.fromEntries(link.searchParams), between.forms];
  const redirect_uri = `${cli.callbacks}/connections/callback/00999`;
  assert.match(asked.state, /^[a-z\d]{32,}$/i);
  assert.deepEqual(asked, {
    response_type: 'code',
    client_id: 'modo-00999',
    state: asked.state,
    code_challenge: createHash('sha256').update(sent.code_verifier).digest('base64url'),
    code_challenge_method: 'S256',
    redirect_uri,
    scope: 'offline_access accounts.debit',
  });
  assert.deepEqual(sent, {
    grant_type: 'authorization_code',
    client_id: 'modo-00999',
    client_secret: bank.settings.client_secret,
    code: sent.code,
    code_verifier: sent.code_verifier,
    user_identifier: ANA,
    redirect_uri,
  });
  assert.deepEqual(
    [status, page.status, json.status, json.decision, json.flags],
    [0, 200, 'completed', null, []],
  );
  const { terms } = json.modo;
  assert.deepEqual(
    [terms.cuit, terms.accounts, terms.scopes, terms.pcp_bcra_id, terms.client_bcra_id],
    [ANA, [ACCOUNTS[1]], ['offline_access', 'accounts.debit'], '00998', '00999'],
  );
  assert.equal(Math.round((Date.parse(terms.valid_until) - Date.parse(terms.refreshed_at)) / DAY), 90);
  assert.deepEqual(having(json.modo, 'pass').length, json.modo.rules.length);
  assert.match(await cli.text('case', 'show', json.id), new RegExp(`${ANA}[^]*${ACCOUNTS[1]}[^]*UTC`));

  await visit(page.url);
  assert.equal(between.forms.length, 1, 'a reloaded page must not spend the code again');
  const [{ access_token, refresh_token }] = between.issued;
  for (const shown of [
    JSON.stringify(json),
    ...filesUnder(cli.home).map((path) => readFileSync(path, 'latin1')),
  ])
    for (const secret of [access_token, refresh_token, sent.code_verifier])
      assert.ok(!shown.includes(secret));
});

test('a denial, a wrong state and another holder each have their own outcome', async (t) => {
  const { cli, bank } = await withBank(t);
  await cli.serve();
  const outcome = ({ status, json }) => [status, json.status, json.problem.code];
  const denied = await consent(cli, async (link) => visit((await visit(link)).url, { action: 'deny' }));
  assert.deepEqual(outcome(denied), [1, 'rejected', 'consent_denied']);
  assert.deepEqual(outcome(await consent(cli, (link) => inTheApp(link, 'dario'))), [
    1,
    'rejected',
    'holder_mismatch',
  ]);

  await bank.stage('user_identifier');
  const unchecked = await consent(cli, (link) => inTheApp(link, 'dario'));
  assert.deepEqual(outcome(unchecked), [1, 'rejected', 'holder_mismatch']);
  assert.deepEqual([unchecked.json.modo.has_tokens, await bank.linked('dario')], [false, []]);

  await bank.stage('state');
  const { id, link } = await cli.ok('modo', 'consent', '--cuit', ANA, '--no-wait');
  assert.equal((await inTheApp(link)).status, 400);
  const waiting = await cli.case(id);
  assert.deepEqual(
    [waiting.status, !!waiting.modo.stray_redirect_at, await bank.linked()],
    ['pending', true, []],
  );
  await bank.stage();
  await inTheApp(link);
  assert.equal((await cli.case(id)).status, 'completed');

  assert.match(await cli.fails(2, 'invalid_cuit', 'modo', 'consent', '--cuit', '27099000011'), /check digit/);
});

test('a token in the wrong form is read and flagged, and one that cannot be trusted fails its case', async (t) => {
  const { cli, bank } = await withBank(t);
  const forms = ['claim_iat', 'claim_iss_bcra_id', 'claim_accounts', 'claim_trace_id'];
  await bank.stage(...forms);
  const { json } = await consent(cli);
  assert.deepEqual(
    [json.status, json.flags, having(json.modo, 'fail')],
    ['completed', ['token_breach'], forms],
  );
  assert.deepEqual(json.modo.terms.accounts, ACCOUNTS);
  assert.match(json.modo.terms.trace_id, /^\w{16}$/);
  await cli.exits(1, 'modo', 'validate', json.id);
  await bank.stage();
  assert.deepEqual((await cli.ok('modo', 'refresh', json.id)).flags, []);

  for (const rule of ['access_token_signature', 'claim_aud_bcra_id']) {
    await bank.stage(rule);
    const { status, json } = await consent(cli);
    assert.deepEqual(
      [status, json.status, json.problem.code, json.consent],
      [3, 'failed', 'invalid_token', null],
    );
    assert.equal((await cli.ok('modo', 'revoke', json.id)).modo.has_tokens, false);
  }
});

test('refreshes from several processes take turns, across a change of signing key', async (t) => {
  const { cli, bank } = await withBank(t);
  const between = await interpose(t, cli, bank);
  const { id } = (await consent(cli)).json;
  // This PCP ends the consent if a refresh token is ever used twice.
  await bank.stage('strict', 'rotate_key');
  await Promise.all([1, 2, 3, 4].map(() => cli.ok('modo', 'refresh', id)));
  assert.deepEqual(
    between.forms.slice(1).map((form) => form.refresh_token),
    between.issued.slice(0, 4).map((tokens) => tokens.refresh_token),
  );
  const keys = between.issued.map(({ access_token }) => JSON.parse(atob(access_token.split('.')[0])).kid);
  assert.notEqual(keys[0], keys[4]);
  const { modo } = await cli.ok('modo', 'validate', id);
  assert.deepEqual(having(modo, 'pass').length, modo.rules.length);
});

test('the new refresh token is stored before anything else is asked of the PCP', async (t) => {
  const { cli, bank } = await withBank(t);
  const between = await interpose(t, cli, bank);
  const { id } = (await consent(cli)).json;
  await bank.stage('strict');
  await cli.set('modo', { introspection_url: `${between.url}/introspect` });
  between.alter = (form, pass) => (form.grant_type ? pass() : undefined);
  const running = cli.start('modo', 'refresh', id);
  await until('the introspection', () => between.forms.at(-1).token);
  await running.stop('SIGKILL');
  await cli.set('modo', { introspection_url: bank.settings.introspection_url });
  assert.equal((await cli.ok('modo', 'refresh', id)).consent.state, 'active');
});

test('an outage leaves a consent as it was, and a lost answer is named as the cause', async (t) => {
  const { cli, bank } = await withBank(t);
  const between = await interpose(t, cli, bank);
  const { id } = (await consent(cli)).json;
  between.alter = () => [503];
  await cli.exits(3, 'modo', 'refresh', id);
  between.alter = (_, pass) => pass();
  await cli.ok('modo', 'refresh', id);

  between.alter = (_, pass) => pass().then(() => [CUT]);
  await cli.exits(3, 'modo', 'refresh', id);
  between.alter = (_, pass) => pass();
  await cli.fails(3, 'refresh_lost', 'modo', 'refresh', id);
  assert.equal((await cli.case(id)).status, 'revoked');
});

test('a revocation reaches the PCP, and one made at the PCP reaches the case', async (t) => {
  const { cli, bank } = await withBank(t);
  const between = await interpose(t, cli, bank);
  const resource = async () => {
    const authorization = `Bearer ${between.issued.at(-1).access_token}`;
    return (await fetch(`${bank.url}/accounts`, { headers: { authorization } })).status;
  };
  const ours = (await consent(cli)).json;
  assert.deepEqual([await resource(), (await bank.linked()).length], [200, 1]);
  const revoked = await cli.ok('modo', 'revoke', ours.id);
  assert.deepEqual([revoked.status, revoked.consent.state, revoked.flags], ['revoked', 'revoked', []]);
  assert.deepEqual([await resource(), await bank.linked()], [401, []]);
  await cli.fails(2, 'no_tokens', 'modo', 'refresh', ours.id);

  for (const findOut of [['sync'], ['modo', 'refresh'], ['modo', 'validate']]) {
    const { id } = (await consent(cli)).json;
    await bank.unlinkAll();
    await cli.run(...findOut, ...(findOut.length > 1 ? [id] : []));
    const theirs = await cli.case(id);
    assert.deepEqual(
      [theirs.status, theirs.flags, kinds(theirs).at(-1)],
      ['revoked', ['consent_revoked'], 'consent_revoked'],
    );
  }
});

test('a consent near its end is warned of, and its tokens never go to another PCP', async (t) => {
  const { cli, bank } = await withBank(t);
  await bank.stage('refresh_life');
  const { id, modo } = (await consent(cli)).json;
  assert.equal(modo.ends_soon, true);
  assert.match(await cli.text('case', 'show', id), /Refresh it soon/);
  const { token_url } = bank.settings;
  await cli.set('modo', { token_url: token_url.replace('127.0.0.1', 'localhost') });
  assert.match(await cli.fails(2, 'other_environment', 'modo', 'refresh', id), /127.0.0.1 modo-00999/);
  await cli.set('modo', { token_url });
  await bank.stage();
  assert.equal((await cli.ok('modo', 'refresh', id)).modo.ends_soon, false);
});

test("each of the document's homologation clients gets a consent in its own name", async (t) => {
  const { cli } = await withBank(t);
  for (const client of ['00999', '00191', '00453', '00020']) {
    await cli.set('modo', {
      client_id: `modo-${client}`,
      client_secret: `sandbox-secret-${client}`,
      client_bcra_id: client,
    });
    assert.equal((await consent(cli)).json.modo.terms.client_bcra_id, client);
  }
  await cli.ok('settings', 'test', 'modo');
  await cli.set('modo', { client_secret: 'otro' });
  await cli.exits(3, 'settings', 'test', 'modo');
});

test('keys that cannot be fetched change no verdict, and a mistyped BCRA id can be corrected', async (t) => {
  const { cli, bank } = await withBank(t);
  const down = { jwks_url: (await mock(t, () => [503])).url };
  await bank.stage('access_token_signature');
  const forged = (await consent(cli)).json;
  await bank.stage();
  await cli.set('modo', down);
  await cli.fails(3, 'provider_unavailable', 'modo', 'validate', forged.id);
  const unchecked = (await consent(cli)).json;
  assert.deepEqual([unchecked.status, unchecked.modo.has_tokens], ['failed', true]);
  await cli.set('modo', { ...bank.settings, pcp_bcra_id: 997 });
  await cli.ok('sync');
  assert.equal((await cli.case(unchecked.id)).problem.code, 'invalid_token');
  await cli.set('modo', bank.settings);
  assert.equal((await cli.ok('modo', 'validate', unchecked.id)).problem, null);
  assert.equal((await cli.case(forged.id)).status, 'failed');
});

test('a PCP that refreshes badly or does not revoke is not taken at its word', async (t) => {
  const { cli, bank } = await withBank(t);
  const { id } = (await consent(cli)).json;
  await bank.stage('claim_aud_bcra_id', 'revocation');
  await cli.fails(3, 'invalid_token', 'modo', 'refresh', id);
  await cli.fails(3, 'not_revoked', 'modo', 'revoke', id);
  await bank.stage();
  await cli.ok('modo', 'revoke', id);
});

test('only words about the holder make a mismatch, and Ctrl+C lets a refresh finish', async (t) => {
  const { cli, bank } = await withBank(t);
  const between = await interpose(t, cli, bank);
  const { id } = (await consent(cli)).json;
  for (const error_description of ['Circuit breaker is open', 'Unknown parameter user_identifier']) {
    between.alter = () => [400, { error: 'invalid_request', error_description }];
    assert.equal((await consent(cli)).json.problem.code, 'code_refused');
  }
  between.alter = (_, pass) => running.child.kill('SIGINT') && pass();
  const running = cli.start('modo', 'refresh', id);
  assert.equal((await running.result()).status, 0);
});
