import assert from 'node:assert/strict';
import { basename, dirname } from 'node:path';
import test from 'node:test';
import { ANA, approve, notification, request, withMock, withSandbox } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { ageticHash, CONTRACT, pdf, sha256, withOneByteChanged } from '../support/samples.js';

test('the five verdicts, with no connection opened', async (t) => {
  const { cli, agetic } = await withMock(t);
  await cli.serve();
  const plain = pdf('Sin identificador', { id: null });
  const opened = await request(cli, cli.file('origen/contrato.pdf', CONTRACT));
  await cli.ok('import', cli.file('origen/acta.pdf', plain));
  await agetic.notify(notification(opened));
  await cli.ok('agetic', 'check', opened.id);
  const silent = await withMock(t);
  await cli.set('agetic', { verification_url: silent.agetic.url, approval_url: silent.agetic.url });

  const folder = dirname(cli.file('recibido/renombrado.pdf', CONTRACT));
  cli.file('recibido/solo archivado.pdf', plain);
  cli.file('recibido/mismo id.pdf', withOneByteChanged(CONTRACT));
  cli.file('recibido/firmado después.pdf', Buffer.concat([plain, Buffer.from('\n% firma')]));
  cli.file('recibido/contrato.pdf', pdf('Solo comparte el nombre'));
  cli.file('recibido/base64.pdf', CONTRACT.toString('base64'));
  cli.file('recibido/Thumbs.db', 'x');
  const overwritten = cli.file('origen/acta.pdf', withOneByteChanged(plain));
  const { files, scopes } = await cli.exits(1, 'verify', folder, overwritten, 'falta.pdf');

  const summary = (file) =>
    [file.verdict, file.approvals.length, file.original?.name, ...(file.original?.evidence ?? [])].filter(
      Boolean,
    );
  assert.deepEqual(Object.fromEntries(files.map((file) => [basename(file.path), summary(file)])), {
    'renombrado.pdf': ['approved', 1],
    'solo archivado.pdf': ['archived'],
    'mismo id.pdf': ['altered', 'contrato.pdf', 'same_pdf_id'],
    'firmado después.pdf': ['altered', 'acta.pdf', 'appended'],
    'acta.pdf': ['altered', 'acta.pdf', 'same_path'],
    'contrato.pdf': ['unknown'],
    'base64.pdf': ['unknown'],
    'falta.pdf': ['unreadable'],
  });
  for (const file of files) assert.ok(scopes.find(({ basis }) => basis === file.basis).does_not_prove);
  assert.deepEqual(silent.agetic.requests, []);
});

test('a digest of either kind or a transaction id is found however it was pasted', async (t) => {
  const { cli, sandbox } = await withSandbox(t);
  const file = cli.file('contrato.pdf', CONTRACT);
  const [{ transaction_id: id }] = (await approve(cli, file)).json.approvals;
  await sandbox.stop();

  const spellings = [
    ['--hash', ` ${sha256(CONTRACT).toUpperCase()}\r\n`],
    ['--hash', ageticHash(CONTRACT).replace(/(.{8})/g, '$1 ')],
    ['--hash', `${sha256(CONTRACT)}  contrato.pdf`],
    ['--transaction', `\u00a0${id.toUpperCase()} `],
    ['--transaction', `${sandbox.url}/agetic/verificacion/${id}`],
    [file, '--transaction', id],
  ];
  for (const args of spellings) {
    const [{ verdict, approvals }] = (await cli.ok('verify', ...args)).files;
    assert.deepEqual(
      [verdict, approvals[0].ci, approvals[0].name],
      ['approved', ANA.ci, ANA.name],
      args.join(' '),
    );
    assert.match(approvals[0].approved_at, /^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
  }
  assert.equal((await cli.exits(1, 'verify', '--hash', 'a'.repeat(64))).files[0].verdict, 'unknown');
  assert.equal(
    (await cli.exits(1, 'verify', file, '--transaction', 'b'.repeat(64))).files[0].verdict,
    'archived',
  );
  assert.match(await cli.fails(2, 'invalid_digest', 'verify', '--hash', 'a'.repeat(63)), /there are 63/);
  await cli.fails(2, 'invalid_transaction', 'verify', '--transaction', '../x');
  await cli.fails(2, 'nothing_to_verify', 'verify', dirname(cli.file('vacía/Thumbs.db', 'x')));
  assert.match(
    await cli.text('verify', file),
    /APPROVED[^]*ANA LUCÍA[^]*UTC[+-]\d\d:\d\d[^]*simulation[^]*does not prove/,
  );
});

for (const api of ['v1', 'aprobador']) {
  test(`${api}: anyone's file is verified online, with every record, and can be kept`, async (t) => {
    const { cli: sender, sandbox } = await withSandbox(t, api);
    const json = sender.file('datos.json', '{ "año":  2026 }\n');
    const file = sender.file('contrato.pdf', CONTRACT);
    await approve(sender, json);
    await approve(sender, file, 'Primera firma');
    sender.env.COTEJO_CITIZEN_TOKEN = sandbox.citizens[1].token;
    const [second] = (await approve(sender, file, 'Segunda firma')).json.approvals;

    const auditor = await Cli.workspace(t);
    await auditor.set('agetic', sandbox.settings.agetic);
    const approvers = async (...args) =>
      (await auditor.ok('verify', ...args)).files[0].approvals.map(({ ci }) => ci);
    assert.deepEqual(await approvers(file, '--online'), [ANA.ci, '9900002-1A']);
    assert.deepEqual(await approvers(file, '--online', '--transaction', second.transaction_id), [
      '9900002-1A',
    ]);
    assert.deepEqual(await approvers(json, '--online'), [ANA.ci]);
    for (const args of [
      [file],
      [json, '--online', '--transaction', second.transaction_id],
      [sender.file('otro.pdf', pdf('x')), '--online'],
    ]) {
      assert.equal((await auditor.exits(1, 'verify', ...args)).files[0].verdict, 'unknown', args.join(' '));
    }

    await auditor.ok('verify', file, '--online', '--keep');
    await auditor.ok('verify', '--hash', ageticHash(CONTRACT), '--online', '--keep');
    await sandbox.stop();
    assert.deepEqual(await approvers(file), [ANA.ci, '9900002-1A']);
    await auditor.fails(3, 'no_network', 'verify', file, '--online');
  });
}

test('an approval that the ledger no longer returns does not pass an online check', async (t) => {
  const { cli, agetic } = await withMock(t);
  await cli.serve();
  const file = cli.file('contrato.pdf', CONTRACT);
  await agetic.notify(notification(await request(cli, file)));
  const [checked] = (await cli.exits(1, 'verify', file, '--online')).files;
  assert.match(checked.notes.join(), /ledger did not return it/);
  assert.equal(checked.approvals[0].confirmed_at, null);
});

test('a record of other bytes approves nothing', async (t) => {
  const { cli, agetic } = await withMock(t);
  agetic.answer = () => [
    200,
    { verificacionCorrecta: true, registros: [{ codigoOperacion: 'a', hashDatos: 'f'.repeat(64), ci: '1' }] },
  ];
  await cli.fails(3, 'unexpected_reply', 'verify', cli.file('contrato.pdf', CONTRACT), '--online');
});

test('a file name cannot forge a line of the report', async (t) => {
  const cli = await Cli.workspace(t);
  const report = await cli.text('verify', cli.file('x\nAPPROVED     \x1b[2Ky.pdf', CONTRACT));
  assert.match(report, /^UNKNOWN/);
  assert.doesNotMatch(report, /^APPROVED/m);
  assert.ok(!report.includes('\x1b'));
});
