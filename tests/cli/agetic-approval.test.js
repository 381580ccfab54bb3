import assert from 'node:assert/strict';
import test from 'node:test';
import { ANA, answering, approve, request, withMock, withSandbox } from '../support/agetic.js';
import { visit } from '../support/http.js';
import { ageticHash, CONTRACT, pdf, sha256 } from '../support/samples.js';

const kinds = (shown) => shown.events.map(({ kind }) => kind);

for (const api of ['v1', 'aprobador']) {
  test(`${api}: approved, rejected, and accepted but not recorded`, async (t) => {
    const { cli } = await withSandbox(t, api);

    const approved = await approve(cli, cli.file('contrato.pdf', CONTRACT));
    const { status, decision, flags, origin, approvals } = approved.json;
    assert.deepEqual(
      [approved.status, status, decision, flags, origin],
      [0, 'completed', null, [], 'sandbox'],
    );
    assert.deepEqual([approvals[0].name, approvals[0].ledger_hash], [ANA.name, ageticHash(CONTRACT)]);
    assert.match(approved.page.text, /Approval recorded/);

    const file = cli.file('acta.pdf', pdf('Acta'));
    const rejected = await answering(cli, { decision: 'reject' }, 'approve', file, '--description', 'Acta');
    assert.deepEqual([rejected.status, rejected.json.status], [1, 'rejected']);
    await cli.fails(2, 'case_settled', 'agetic', 'send-again', rejected.json.id);

    const lost = await answering(
      cli,
      { decision: 'approve', ledger_down: 'on' },
      'approve',
      file,
      '--description',
      'Acta',
    );
    assert.deepEqual([lost.status, lost.json.status, lost.json.error.code], [3, 'failed', 'not_recorded']);
    assert.match(lost.page.text, /was not recorded/);
    assert.equal((await cli.ok('verify', file)).files[0].verdict, 'archived');

    const { json: again } = await answering(cli, { decision: 'approve' }, 'send-again', lost.json.id);
    assert.notEqual(again.request_id, lost.json.request_id);
    assert.deepEqual([again.id, again.status, again.problem], [lost.json.id, 'completed', null]);
    assert.deepEqual(kinds(again), [
      'created',
      'link_issued',
      'not_recorded',
      'sent_again',
      'link_issued',
      'approved',
    ]);
    assert.equal((await cli.ok('audit', 'verify')).intact, true);
  });

  test(`${api}: JSON goes unreformatted, and a BOM or UTF-16 makes no difference`, async (t) => {
    const { cli } = await withSandbox(t, api);
    const text = '{ "año":2026,\r\n  "monto": 1.50 }\r\n';
    const expected = api === 'v1' ? sha256(text) : ageticHash(Buffer.from(text));
    const saved = [Buffer.from(text), Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, 'utf16le')];
    for (const [index, bytes] of saved.entries()) {
      const file = cli.file(`datos ${index}.json`, bytes);
      assert.equal((await approve(cli, file, `Datos ${index}`)).json.approvals[0].ledger_hash, expected);
      assert.equal((await cli.ok('verify', file)).files[0].verdict, 'approved');
    }
    assert.equal((await cli.ok('audit', 'verify')).intact, true);
  });
}

test('aprobador: several documents go under one link, with or without notifications', async (t) => {
  const { cli } = await withSandbox(t, 'aprobador');
  for (const fault of [{}, { lose_notification: 'on' }]) {
    const files = [cli.file('uno.pdf', pdf('Uno')), cli.file('dos.json', `{"dos": ${Math.random()}}`)];
    const descriptions = ['--description', 'Uno', '--description', 'Dos'];
    const { json } = await answering(
      cli,
      { decision: 'approve', ...fault },
      'approve',
      ...files,
      ...descriptions,
    );
    assert.deepEqual(
      [json.status, json.approvals.map(({ description }) => description)],
      ['completed', ['Uno', 'Dos']],
    );
    assert.deepEqual(
      (await cli.ok('verify', ...files)).files.map(({ verdict }) => verdict),
      ['approved', 'approved'],
    );
  }
});

test("the sandbox's page shows the document as sent, and says that it is a simulation", async (t) => {
  const { cli } = await withSandbox(t);
  const { link } = await request(cli, cli.file('contrato.pdf', CONTRACT), '<script>alert(1)</script>');
  const { text } = await visit(link);
  assert.match(text, /Simulación/);
  assert.doesNotMatch(text, /<script>/);
  const shown = await fetch(text.match(/<iframe src="([^"]+)"/)[1]);
  assert.deepEqual(Buffer.from(await shown.arrayBuffer()), CONTRACT);
});

test('each generation gets the fields that it documents', async (t) => {
  const { cli, agetic } = await withMock(t);
  const file = cli.file('contrato.pdf', CONTRACT);
  const common = {
    tipoDocumento: 'PDF',
    documento: CONTRACT.toString('base64'),
    hashDocumento: ageticHash(CONTRACT),
    descripcion: 'Préstamo 7',
  };

  const first = await request(cli, file, ' Préstamo\n 7 '.normalize('NFD'));
  assert.deepEqual(agetic.requests[0].body, {
    ...common,
    idTramite: first.request_id,
    token: 'citizen-secret',
  });
  assert.equal(agetic.requests[0].headers.authorization, 'Bearer system-secret');

  await cli.set('agetic', { api: 'aprobador', approval_url: agetic.url });
  agetic.answer = () => [201, { finalizado: true, datos: { link: 'https://aprobador.example/t/1' } }];
  const second = await request(cli, file, 'Préstamo 7');
  assert.equal(agetic.requests[1].url, '/api/solicitudes');
  assert.deepEqual(agetic.requests[1].body, {
    ...common,
    idTramite: second.request_id,
    accessToken: 'citizen-secret',
  });
  assert.equal(second.link, 'https://aprobador.example/t/1');
});

test('what AGETIC would refuse is refused before anything is sent', async (t) => {
  const { cli, agetic } = await withMock(t);
  const [small, large] = [
    cli.file('a.pdf', CONTRACT),
    cli.file('b.pdf', pdf('Grande', { padding: 5 * 1024 ** 2 })),
  ];
  const refuses = (code, ...args) => cli.fails(2, code, 'agetic', 'approve', ...args);
  assert.match(await refuses('too_large_for_agetic', large, '--description', 'x'), /5\.1 MB.*up to 5 MB/);
  await refuses('document_count', small, large, '--description', 'x');
  await refuses('invalid_description', small, '--description', ' ');
  await refuses('not_a_pdf', cli.file('c.pdf', 'texto'), '--description', 'x');
  delete cli.env.COTEJO_CITIZEN_TOKEN;
  await refuses('not_signed_in', small, '--description', 'x');
  assert.deepEqual([agetic.requests, (await cli.ok('case', 'list')).cases], [[], []]);
});

test('a request is on disk before AGETIC is called, and survives a crash there', async (t) => {
  const { cli, agetic } = await withMock(t);
  const normally = agetic.answer;
  const called = new Promise((resolve) => (agetic.answer = ({ body }) => resolve(body.idTramite)));
  const running = cli.start(
    'agetic',
    'approve',
    cli.file('contrato.pdf', CONTRACT),
    '--description',
    'Contrato',
  );
  const id = await called;
  await running.stop('SIGKILL');
  const [left] = (await cli.ok('case', 'list')).cases;
  assert.deepEqual([left.request_id, left.status, left.link], [id, 'pending', null]);
  agetic.answer = normally;
  assert.ok((await cli.ok('agetic', 'send-again', `${left.number}`, '--no-wait')).link);
});
