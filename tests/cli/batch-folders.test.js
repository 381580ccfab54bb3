import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import test from 'node:test';
import { ANA, request, withMock, withSandbox } from '../support/agetic.js';
import { states } from '../support/batches.js';
import { sheet } from '../support/evidence.js';
import { visit } from '../support/http.js';
import { pdf, WORD_FILE } from '../support/samples.js';

test('a folder goes for approval file by file, and is then verified online', async (t) => {
  const { cli } = await withSandbox(t);
  const first = pdf('Uno');
  const folder = dirname(cli.file('a uno.pdf', first));
  for (const [name, bytes] of Object.entries({
    'b dos.pdf': pdf('Dos'),
    'c copia.pdf': first,
    'd.docx': WORD_FILE,
    'e.pdf': pdf('Grande', { padding: 6 * 2 ** 20 }),
    'Thumbs.db': 'x',
  }))
    cli.file(name, bytes);
  const approve = ['batch', 'approve', folder, '--description', 'Contrato'];
  const planned = await cli.exits(2, ...approve, '--dry-run');
  assert.deepEqual(
    planned.rows.map(({ problems }) => problems[0]?.code),
    [undefined, undefined, 'repeated_row', 'not_a_pdf', 'too_large_for_agetic'],
  );
  assert.equal((await cli.ok('search', '')).total, 0);

  await cli.with({ COTEJO_CITIZEN_TOKEN: '' }).fails(2, 'not_signed_in', ...approve);
  assert.deepEqual((await cli.ok('batch', 'list')).batches, []);
  const { rows } = await cli.exits(2, ...approve);
  assert.equal((await cli.case(rows[1].case_id)).documents[0].description, 'Contrato: b dos');
  assert.deepEqual(states(await cli.ok('batch', 'approve', cli.file('../otra/renombrado.pdf', first))), [
    'sent_before',
  ]);
  const single = cli.file('../otra/suelto.pdf', pdf('Suelto'));
  await request(cli, single);
  const { warnings } = await cli.ok('batch', 'approve', single, '--dry-run');
  assert.match(warnings.join(), /already await an approval, and would be sent again: 1 \(1\)/);
  await cli.serve();
  await visit(rows[0].link, { decision: 'approve' });

  const [files, out] = [
    ['a uno.pdf', 'b dos.pdf'].map((name) => join(folder, name)),
    join(cli.folder, 'r.csv'),
  ];
  const checked = await cli.exits(1, 'batch', 'verify', ...files, '--keep', '--out', out);
  assert.deepEqual(
    checked.rows.map(({ ok, finding }) => [ok, finding.verdict]),
    [
      [true, 'approved'],
      [false, 'archived'],
    ],
  );
  assert.match(sheet(out, ',').rows[0].Remarks, new RegExp(`CI ${ANA.ci}`));
  assert.equal((await cli.ok('verify', files[0])).files[0].verdict, 'approved');

  await visit(rows[1].link, { decision: 'approve' });
  const later = await cli.ok('batch', 'verify', ...files, '--keep');
  assert.deepEqual([later.number, later.counts.findings], [checked.number + 1, 0]);
});

test('a verification resumes where the ledger went down, and a file that changed meanwhile is not passed off', async (t) => {
  const { cli, agetic } = await withMock(t);
  const [usual, files] = [agetic.answer, ['a', 'b', 'c'].map((name) => cli.file(`${name}.pdf`, pdf(name)))];
  agetic.answer = (request) => (agetic.requests.length === 2 ? [503, 'En mantenimiento'] : usual(request));
  assert.deepEqual(states(await cli.exits(3, 'batch', 'verify', dirname(files[0]))), [
    'sent',
    'waiting',
    'waiting',
  ]);
  cli.file('c.pdf', pdf('otro'));
  const resumed = await cli.exits(3, 'batch', 'resume', '1');
  assert.deepEqual(
    [states(resumed), resumed.rows[2].problems[0].code],
    [['sent', 'sent', 'failed'], 'file_changed'],
  );
  assert.equal(agetic.requests.length, 3);
});
