import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { ANA, approve } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { visit } from '../support/http.js';
import { documentData, HITS, withIdg } from '../support/idg.js';
import { CONTRACT, WORD_FILE } from '../support/samples.js';
import { ACCOUNT, answer, requestArguments } from '../support/soyio.js';
import { until } from '../support/system.js';

async function desk(t) {
  const { cli, idg } = await withIdg(t);
  await cli.serve();
  const finished = async (reference, changes) => {
    const opened = await idg.link(reference);
    await opened.finish(changes);
    return opened.id;
  };
  const listed = async (...filters) =>
    (await cli.ok('case', 'list', ...filters)).cases.map(({ reference }) => reference);
  const decide = (id, decision, reason = 'Revisado') =>
    cli.ok('case', 'decide', id, decision, '--reason', reason);
  return { cli, idg, finished, listed, decide };
}

test('a decision needs a reason and a ruling on each hit, and a changed one keeps the earlier', async (t) => {
  const { cli, finished, decide } = await desk(t);
  await cli.set('general', { officer: 'Olga Oficial' });
  const id = await finished('r', { blacklist: HITS });
  await cli.fails(2, 'reason_missing', 'case', 'decide', id, 'approved', '--reason', ' \n');
  await cli.fails(2, 'text_too_long', 'case', 'decide', id, 'approved', '--reason', 'x'.repeat(4001));
  await cli.fails(2, 'hit_not_found', 'case', 'hit', id, 'dismissed', '1', '3');
  await cli.ok('case', 'hit', id, 'dismissed', '2', '--reason', 'Otra fecha de nacimiento');
  for (const decision of ['approved', 'rejected', 'redo'])
    assert.match(
      await cli.fails(2, 'hits_unresolved', 'case', 'decide', id, decision, '--reason', 'x'),
      /open: 1\./,
    );

  await cli.ok('case', 'hit', id, 'dismissed', '1');
  const approved = await decide(id, 'approved', 'Son homónimas');
  assert.deepEqual(
    [approved.status, approved.decision, approved.is_decided],
    ['completed', 'approved', true],
  );

  assert.equal((await cli.ok('case', 'hit', id, 'confirmed', '1')).is_decided, false);
  const { decisions, decision } = await decide(id, 'rejected', 'Era ella');
  assert.equal(decision, 'rejected');
  assert.deepEqual(
    decisions.map(({ decision, reason, hits }) => [decision, reason, hits]),
    [
      ['approved', 'Son homónimas', ['dismissed', 'dismissed']],
      ['rejected', 'Era ella', ['confirmed', 'dismissed']],
    ],
  );
  assert.equal(decisions[0].officer, `Olga Oficial (${userInfo().username})`);
  await cli.ok('audit', 'verify');
});

test('nothing unfinished is approved, and a result after a decision goes back to review', async (t) => {
  const { cli, idg, listed, decide } = await desk(t);
  const opened = await idg.link('r');
  await cli.fails(2, 'nothing_to_approve', 'case', 'decide', opened.id, 'approved', '--reason', 'x');
  assert.equal((await decide(opened.id, 'rejected')).status, 'pending');
  assert.deepEqual([await listed('--view', 'waiting'), await listed('--view', 'decided')], [[], ['r']]);
  await opened.finish();
  assert.deepEqual([await listed('--view', 'review'), await listed('--view', 'decided')], [['r'], []]);

  await cli.fails(2, 'cannot_repeat', 'case', 'send-again', opened.id);
  await decide(opened.id, 'redo');
  const redone = await cli.ok('case', 'send-again', opened.id);
  assert.deepEqual(
    [redone.status, redone.decision, redone.review, redone.person_id],
    ['pending', null, null, '9900001'],
  );
});

test('new thresholds reflag undecided cases, and a decision keeps those that it was made with', async (t) => {
  const { cli, finished, decide } = await desk(t);
  const [settled, open] = [await finished('a'), await finished('b')];
  await decide(settled, 'approved');
  for (const face_match of [75, 'alto', -0.1, 'NaN'])
    await cli.fails(
      2,
      'invalid_setting',
      'settings',
      'set',
      'review',
      '--file',
      cli.settingsFile({ face_match }),
    );
  for (const face_match of ['0,95', '95 %', 0.95])
    assert.equal((await cli.set('review', { face_match, minimum_age: 99 })).values.face_match, '0.95');

  const [before, after] = [await cli.case(settled), await cli.case(open)];
  assert.deepEqual(
    [before.flags, before.review.thresholds],
    [[], { face_match: 0.75, liveness: 0.7, minimum_age: 18 }],
  );
  assert.deepEqual(after.flags, ['low_face_match', 'under_age']);
  const { decisions } = await decide(settled, 'rejected');
  assert.deepEqual(
    decisions.map(({ thresholds, flags }) => [thresholds.face_match, flags.length]),
    [
      [0.75, 0],
      [0.95, 2],
    ],
  );
  await cli.set('review', { face_match: null, minimum_age: null });
  assert.deepEqual((await cli.case(open)).flags, []);
});

test('views, filters and search', async (t) => {
  const { idg, finished, listed, decide } = await desk(t);
  await decide(await finished('Exp. 10%'), 'approved');
  const rut = documentData({ first_name: 'BRUNO', last_name: 'MUESTRA', document_number: '12.345.678-5' });
  await finished('Exp. 20', { liveness: { similarity: 0.1 }, document_data: rut });
  await idg.link('Exp. 30');
  for (const [filters, expected] of [
    [['--view', 'review'], ['Exp. 20']],
    [['--view', 'flagged'], ['Exp. 20']],
    [['--view', 'waiting'], ['Exp. 30']],
    [['--view', 'decided'], ['Exp. 10%']],
    [['--provider', 'soyio'], []],
    [['--status', 'completed', '--decision', 'approved'], ['Exp. 10%']],
    [['--flag', 'low_face_match'], ['Exp. 20']],
    [['--flag', 'sanctions_hit'], []],
    [['--search', 'nunez ANA'], ['Exp. 10%']],
    [['--search', '12345678–5'], ['Exp. 20']],
    [['--search', '#3'], ['Exp. 30']],
    [['--search', "x' OR 1=1 --"], []],
    [
      ['--search', 'exp', '--limit', '2'],
      ['Exp. 30', 'Exp. 20'],
    ],
  ]) {
    assert.deepEqual(await listed(...filters), expected, filters.join(' '));
  }
});

test('notes and attachments stay with the case', async (t) => {
  const { cli, finished } = await desk(t);
  const id = await finished('r');
  await cli.fails(2, 'note_missing', 'case', 'note', id, '  ');
  const noted = await cli.ok('case', 'note', id, 'Llamé a la clienta.\r\nConfirmó su domicilio.');
  assert.equal(noted.events.at(-1).note, 'Llamé a la clienta.\nConfirmó su domicilio.');
  await cli.fails(2, 'empty_file', 'case', 'attach', id, cli.file('nada.txt', ''));
  const file = cli.file('Informe de visita.docx', WORD_FILE);
  await cli.ok('case', 'attach', id, file);
  const attached = (await cli.ok('case', 'attach', id, file)).files.filter(
    ({ role }) => role === 'attachment',
  );
  assert.deepEqual(
    attached.map(({ name }) => name),
    ['Informe de visita.docx'],
  );

  const save = ['case', 'save-file', id, `${attached[0].number}`, '--out'];
  await cli.fails(2, 'file_exists', ...save, file);
  await cli.fails(2, 'inside_workspace', ...save, join(cli.home, 'copia.docx'));
  assert.deepEqual(readFileSync((await cli.ok(...save, join(cli.folder, 'copia.docx'))).path), WORD_FILE);
});

test('cases with the same ID number are linked across providers, however it is written', async (t) => {
  const cli = await Cli.workspace(t);
  const { citizens } = await cli.sandbox();
  await cli.serve();
  cli.env.COTEJO_CITIZEN_TOKEN = citizens.find(({ ci }) => ci === ANA.ci).token;
  const viaIdg = async (scenario) => {
    const opened = await cli.ok('idg', 'link', '--reference', scenario);
    await visit(opened.link, { scenario });
    return opened.id;
  };
  const approval = (await approve(cli, cli.file('contrato.pdf', CONTRACT))).json;
  const [ana, fabian] = [await viaIdg('clean'), await viaIdg('expired_document')];
  const consent = await cli.ok(...requestArguments('r', ACCOUNT), '--rut', '111111111');
  await answer(consent.link, 'clean');
  await until('the data', async () => (await cli.case(consent.id)).review);

  const related = async (id) => (await cli.case(id)).related.map((other) => other.id);
  assert.deepEqual([await related(approval.id), await related(ana)], [[ana], [approval.id]]);
  assert.deepEqual([await related(consent.id), await related(fabian)], [[fabian], [consent.id]]);
  assert.equal(
    (await cli.ok('case', 'decide', approval.id, 'approved', '--reason', 'Conforme')).decision,
    'approved',
  );
});
