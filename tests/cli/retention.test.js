import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { ANA, approve, withSandbox } from '../support/agetic.js';
import { submitArguments } from '../support/bmonkey.js';
import { everyPage, sql } from '../support/database.js';
import { exported, flipByte, LOOSE, storedPath, withEveryProvider } from '../support/evidence.js';
import { clock } from '../support/faults.js';
import { post } from '../support/http.js';
import { documentData, SELFIE, withIdg } from '../support/idg.js';
import { CONTRACT, pdf, sha256 } from '../support/samples.js';
import { filesUnder, scratch, until } from '../support/system.js';

const plan = (cli, ...target) => cli.exits(2, 'retention', 'erase', ...target);
const confirming = (target, { confirmation }) => [
  'retention',
  'erase',
  ...target,
  '--reason',
  'Solicitud 12',
  '--confirm',
  confirmation,
];
const erase = async (cli, ...target) => cli.ok(...confirming(target, await plan(cli, ...target)));
const numbers = (cases) => cases.map(({ number }) => number);

test('erasure in a workspace in use', async (t) => {
  const { cli, sandbox, idg, link, contract } = await withEveryProvider(t);
  const pack = await exported(cli, '--case', '1');
  await cli.serve();
  await (
    await idg.link('Cliente 6')
  ).finish({
    document_data: documentData({ first_name: 'OTRA', last_name: 'PERSONA', document_number: '5550002' }),
  });
  await cli.ok('case', 'attach', '2', cli.file('nota de Ana.txt', 'Adjunto'));
  await cli.ok('case', 'attach', '2', cli.file('acta.pdf', LOOSE));
  const stray = {
    aceptado: false,
    requestUuid: '00000000-0000-4000-8000-000000000000',
    ci: ANA.ci,
    mensaje: 'Mensaje extraviado',
  };
  const notify = (body) =>
    post(`${cli.callbacks}/callbacks/agetic`, body, {
      authorization: sandbox.settings.agetic.callback_token,
    });
  await notify(stray);
  const person = ['--person', '9.900.001'];

  await t.test('needs a reason and the code of what was shown, and a hold stops it', async () => {
    const shown = await plan(cli, ...person);
    assert.deepEqual(
      [shown.error.code, numbers(shown.cases), shown.approvals],
      ['not_confirmed', [1, 2, 4], 1],
    );
    assert.deepEqual([shown.messages, shown.kept.map(({ name }) => name)], [1, ['acta.pdf']]);
    await cli.fails(2, 'not_confirmed', ...confirming(person, { confirmation: 'yes' }));
    await cli.fails(
      2,
      'reason_missing',
      'retention',
      'erase',
      ...person,
      '--reason',
      ' ',
      '--confirm',
      shown.confirmation,
    );
    await cli.fails(2, 'nothing_to_erase', 'retention', 'erase', '--person', '1234567');

    await cli.ok('retention', 'hold', '2', '--reason', 'Oficio 7');
    const held = await plan(cli, ...person);
    assert.match(await cli.fails(2, 'legal_hold', ...confirming(person, held)), /#2/);
    assert.deepEqual(numbers((await cli.ok('retention', 'status')).held), [2]);
    await cli.ok('retention', 'release', '2', '--reason', 'Oficio 8');
    assert.deepEqual(
      (await cli.case('2')).events.slice(-2).map(({ kind, note }) => [kind, note]),
      [
        ['held', 'Oficio 7'],
        ['released', 'Oficio 8'],
      ],
    );
    await cli.fails(2, 'not_confirmed', ...confirming(person, shown));
    assert.equal((await cli.ok('case', 'list')).cases.length, 6);
  });

  await t.test(
    "removes the person's files, fields, messages and search entries, and no one else's",
    async () => {
      const { request_id } = await cli.case('1');
      flipByte(storedPath(cli, sha256(CONTRACT)));
      await cli.exits(1, 'audit', 'verify');
      await cli.exits(1, 'backup', '--out', scratch(t));
      const erasure = await erase(cli, ...person);
      await notify({ ...stray, requestUuid: request_id });
      assert.ok(!everyPage(cli).includes('Contrato de préstamo'));
      assert.deepEqual([numbers(erasure.cases), erasure.documents], [[1, 2, 4], 1]);
      assert.deepEqual(numbers((await cli.ok('case', 'list')).cases), [6, 5, 3]);
      await cli.fails(2, 'case_erased', 'case', 'show', '2');
      assert.deepEqual((await cli.ok('search', 'préstamo')).documents, []);
      assert.equal((await cli.exits(1, 'verify', contract)).files[0].verdict, 'unknown');
      // Case 6 has the very same selfie.
      assert.deepEqual(
        [CONTRACT, 'Adjunto', SELFIE, LOOSE].map((bytes) => existsSync(storedPath(cli, sha256(bytes)))),
        [false, false, true, true],
      );
      assert.deepEqual((await cli.ok('inbox', 'list')).deliveries, []);
      assert.equal((await link.finish()).status, 401);
    },
  );

  await t.test(
    'leaves the chain verifiable, with the erasure on it and the earlier pack still in it',
    async () => {
      await cli.ok('audit', 'verify', '--pack', pack.path);
      const { entries } = await cli.ok('audit', 'log', '--search', '#2');
      assert.deepEqual([entries[0].action, entries.at(-1).action], ['case.erased', 'case.created']);
      assert.equal((await cli.ok('retention', 'status')).erasures[0].reason, 'Solicitud 12');
    },
  );

  await t.test('with the rest erased too, no page of the database has a trace, used or free', async () => {
    const traces = ['ejemplo', 'otra persona', '27099000010', '5550002', 'cliente 6', 'acta sin aprobar'];
    const found = (words) =>
      words.filter((word) => everyPage(cli).toString('latin1').toLowerCase().includes(word));
    assert.deepEqual(found(traces), traces);
    assert.match((await plan(cli, '--case', '5')).warnings.join(), /MODO consent that is not revoked/);
    await erase(cli, '--case', '3', '5', '6');
    await erase(cli, '--document', sha256(LOOSE));
    assert.deepEqual(found([...traces, '"9900001', 'prestamo', 'extraviado', 'nota de ana', 'aprobar']), []);
    assert.deepEqual(filesUnder(join(cli.home, 'files')), []);
    await cli.ok('sync');
    await cli.ok('audit', 'verify');
    assert.equal((await idg.link('Cliente 7')).number, 7);
  });
});

test("a document that another person approved stays, with that person's approval only", async (t) => {
  const { cli, sandbox } = await withSandbox(t);
  const [file, other] = [cli.file('c.pdf', CONTRACT), sandbox.citizens.find(({ ci }) => ci !== ANA.ci)];
  await approve(cli, file);
  await approve(cli.with({ COTEJO_CITIZEN_TOKEN: `sandbox-citizen-${other.ci}` }), file);
  await cli.fails(2, 'document_in_use', 'retention', 'erase', '--document', sha256(CONTRACT));
  assert.deepEqual(
    (await plan(cli, '--person', ANA.ci)).kept.map(({ name }) => name),
    ['c.pdf'],
  );
  await erase(cli, '--person', ANA.ci);
  assert.deepEqual(
    (await cli.ok('verify', file)).files[0].approvals.map(({ ci }) => ci),
    [other.ci],
  );
  await cli.ok('audit', 'verify');
});

test('a period runs from the last event, spares what is held, and erases nothing by itself', async (t) => {
  const { cli, idg } = await withIdg(t);
  const server = await cli.serve();
  for (const reference of ['Uno', 'Dos', 'Tres']) await (await idg.link(reference)).finish();
  await server.stop();
  const after = (days) => cli.with(clock(t, `${days}d`).env);
  const due = async (days) => numbers((await after(days).ok('retention', 'status')).due);
  assert.deepEqual(await due(9000), []);
  await cli.set('retention', { idg: 5, soyio: 1 });
  assert.match((await plan(cli, '--case', '1')).warnings.join(), /within their retention period: #1/);
  await after(400).ok('case', 'note', '2', 'Reabierto');
  await after(1000).ok('retention', 'hold', '1', '3', '--reason', 'Oficio');
  await after(1100).ok('retention', 'release', '1', '--reason', 'Oficio');
  assert.deepEqual([await due(1820), await due(1830), await due(2230)], [[], [1], [1, 2]]);

  await after(2230).serve();
  await until(
    'the weekly check',
    () => sql(cli, "SELECT 1 FROM state WHERE key = 'audit.last_check'").length,
  );
  assert.equal((await cli.ok('case', 'list')).cases.length, 3);
  assert.deepEqual(numbers((await erase(after(2230), '--due')).cases), [1, 2]);
});

test('files that a crash left after their records went are removed at the next start', async (t) => {
  const { cli } = await withIdg(t);
  const [gone, again] = [pdf('Uno'), pdf('Dos')];
  await cli.ok('import', cli.file('1.pdf', gone), cli.file('2.pdf', again));
  const spare = join(scratch(t), 'spare');
  cpSync(storedPath(cli, sha256(gone)), spare);
  await erase(cli, '--document', sha256(gone));
  cpSync(spare, storedPath(cli, sha256(gone)));
  sql(cli, `INSERT INTO files_to_remove VALUES ('${sha256(gone)}'), ('${sha256(again)}')`);
  await cli.serve();
  await until('the list to empty', () => !sql(cli, 'SELECT 1 FROM files_to_remove').length);
  assert.deepEqual(
    [gone, again].map((bytes) => existsSync(storedPath(cli, sha256(bytes)))),
    [false, true],
  );
});

test('a sign-in goes with the last case of its reference, or by that reference', async (t) => {
  const { cli } = await withSandbox(t);
  for (const numero_documento of ['9900010', '9900011'])
    await cli.ok(...submitArguments(cli, 'comun', { numero_documento }));
  sql(
    cli,
    "INSERT INTO sign_ins (origin, reference, record) VALUES ('sandbox', 'comun', '{}'), ('sandbox', 'suelta', '{}')",
  );
  const left = () => sql(cli, 'SELECT reference FROM sign_ins').flat();
  await erase(cli, '--case', '1');
  assert.deepEqual(left(), ['comun', 'suelta']);
  assert.equal((await plan(cli, '--case', '2')).sign_ins, 1);
  await erase(cli, '--case', '2');
  await erase(cli, '--person', 'suelta');
  assert.deepEqual(left(), []);
});
