// A batch against scripted providers: no row goes twice, whatever interrupts it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import test from 'node:test';
import { csv, HEADINGS, numbered, PEOPLE, states } from '../support/batches.js';
import { problem, TEMPLATE, withBmonkey } from '../support/bmonkey.js';
import { everyPage } from '../support/database.js';
import { sheet } from '../support/evidence.js';
import { CUT } from '../support/http.js';
import { CARD, SELFIE, withIdg } from '../support/idg.js';
import { withSoyio } from '../support/soyio.js';
import { until } from '../support/system.js';

const FAST = ['--per-minute', '60000'];
const references = (count) => Array.from({ length: count }, (_, n) => `C-${n + 1}`);
const linksAsked = (idg) => idg.calls('processing_document').map(({ body }) => body.external_id);

/** Has `answer(call, usual)` answer IDG's calls for links, counted from 1. */
function script(idg, answer) {
  const usual = idg.on.processing_document;
  idg.on.processing_document = () => answer(linksAsked(idg).length, usual);
}

test('sound rows are sent, and the result has each link or error', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  const table = (second) => cli.file('t.csv', csv([HEADINGS, PEOPLE[0], second, PEOPLE[1].with(0, '=1+1')]));
  const [out, send] = [
    join(cli.folder, 'resultado.xlsx'),
    (file) => ['batch', 'soyio', file, '--template', 'dtpl_1'],
  ];
  const posts = () => soyio.requests.filter(({ method }) => method === 'POST').map(({ body }) => body);
  const faulty = table(PEOPLE[1].with(2, '2,01E+10'));
  const { rows: planned } = await cli.exits(2, ...send(faulty), '--dry-run');
  await cli.fails(2, 'unknown_format', ...send(faulty), '--out', 'resultado.pdf');
  await cli.fails(2, 'template_missing', 'batch', 'soyio', faulty);
  assert.deepEqual(soyio.requests, []);

  const first = await cli.exits(2, ...send(faulty), '--out', out);
  assert.deepEqual(states(first), ['sent', 'invalid', 'sent']);
  const { reference, email, ...matchers } = planned[0].values;
  assert.deepEqual(
    [posts()[0].user_reference, posts()[0].user_email, posts()[0].matchers.map(({ value }) => value)],
    [reference, email, Object.values(matchers)],
  );
  const opened = await cli.case(first.rows[0].case_id);
  assert.deepEqual([opened.person_name, opened.link], ['Inés Núñez, de Prueba', first.rows[0].link]);
  const { rows, types } = sheet(out);
  assert.deepEqual(
    rows.map((row) => [row.Row, row.Reference, row.Link, row.Environment]),
    [
      ['2', '00123', opened.link, 'Simulation, not valid'],
      ['3', '00124', '', 'Simulation, not valid'],
      ['4', '=1+1', first.rows[2].link, 'Simulation, not valid'],
    ],
  );
  assert.match(rows[1].Error, /Excel shortened/);
  assert.ok(!types.includes('f'));

  assert.equal((await cli.exits(2, ...send(faulty))).number, first.number);
  const mended = await cli.ok(...send(table(PEOPLE[1])));
  assert.deepEqual(
    [states(mended), mended.rows[0].link, posts().length],
    [['sent_before', 'sent', 'sent_before'], opened.link, 3],
  );
  assert.deepEqual(states(await cli.ok(...send(table(PEOPLE[1])), '--again')), ['sent', 'sent', 'sent']);
  assert.equal(posts().length, 6);
  const actions = (await cli.ok('audit', 'log')).entries.map(({ action }) => action);
  for (const action of ['batch.created', 'batch.resumed', 'batch.stopped', 'batch.exported'])
    assert.ok(actions.includes(action), action);
  await cli.ok('audit', 'verify');
});

test('killed while IDG has a row, it resumes without that row going twice', async (t) => {
  const { cli, idg } = await withIdg(t);
  script(idg, (call, usual) => (call === 3 ? undefined : usual()));
  const command = ['batch', 'idg', numbered(cli, 5), ...FAST];
  const running = cli.start(...command);
  await until('the third call', () => linksAsked(idg).length === 3);
  assert.equal((await cli.ok('batch', 'show', '1')).state, 'running');
  await cli.fails(2, 'batch_running', 'batch', 'discard', '1');
  await cli.fails(2, 'batch_running', ...command);
  await running.stop('SIGKILL');
  assert.equal((await cli.ok('batch', 'list')).batches[0].state, 'paused');

  const resumed = await cli.exits(3, ...command);
  assert.deepEqual(
    [states(resumed), linksAsked(idg)],
    [['sent', 'sent', 'failed', 'sent', 'sent'], references(5)],
  );
  assert.match(resumed.rows[2].problem, /closed before IDG gave the link/);
  const repeated = await cli.ok('batch', 'resume', '1', '--failed');
  assert.deepEqual(
    [repeated.counts.sent, repeated.rows[2].case_number, linksAsked(idg).slice(5)],
    [5, 3, ['C-3']],
  );
});

test('killed again and again, Soyio and Bmonkey end with one request for each row', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  const { bmonkey } = await withBmonkey(t, cli);
  const [table, receipts] = [numbered(cli, 12, ['Correo'], (n) => [`p${n}@ejemplo.test`]), new Map()];
  let [running, calls] = [undefined, 0];
  // The provider takes every third call and the console dies, before its answer or just after.
  const deadly = (answer) => {
    if (++calls % 3) return answer;
    const victim = running;
    setTimeout(() => victim.stop('SIGKILL'), calls % 4);
    return calls % 2 ? answer : undefined;
  };
  soyio.override = ({ method, usual, url, page }) => {
    const wanted = decodeURIComponent(url).match(/C-\d+/)?.[0];
    return method === 'POST'
      ? deadly(usual())
      : page(
          'disclosure_requests',
          soyio.held.filter(({ user_reference }) => user_reference === wanted),
        );
  };
  bmonkey.on['kyc/submissions'] = ({ headers, body }) => {
    const key = `${headers['idempotency-key']} ${body.external_ref}`;
    return deadly(receipts.get(key) ?? receipts.set(key, bmonkey.receipt()).get(key));
  };
  for (const provider of ['soyio', 'bmonkey']) {
    do running = cli.start('batch', provider, table, '--template', 'plantilla', ...FAST);
    while ((await running.exit) === null);
    assert.deepEqual(states((await running.result()).json), Array(12).fill('sent'), provider);
  }
  assert.deepEqual(
    soyio.held.map(({ user_reference }) => user_reference),
    references(12),
  );
  assert.deepEqual(
    [...receipts.keys()].map((key) => key.split(' ')[1]),
    references(12),
  );
  assert.equal((await cli.ok('case', 'list')).cases.length, 24);

  // What was in doubt is not paid for again even on purpose, and the result says which rows those were.
  bmonkey.on['kyc/submissions'] = () => bmonkey.receipt();
  const before = bmonkey.calls('kyc/submissions').length;
  const { counts } = await cli.ok('batch', 'bmonkey', table, '--template', 'plantilla', '--again', ...FAST);
  assert.equal(counts.sent, bmonkey.calls('kyc/submissions').length - before);
  assert.ok(counts.sent_before > 0 && counts.sent + counts.sent_before === 12, JSON.stringify(counts));
});

test('a pause from another process or by Ctrl+C lets the row in hand finish', async (t) => {
  const { cli, idg } = await withIdg(t);
  let running;
  script(idg, async (call, usual) => {
    if (call === 2) await cli.ok('batch', 'pause', '1');
    if (call === 3) running.child.kill('SIGINT');
    return usual();
  });
  const paused = await cli.exits(2, 'batch', 'idg', numbered(cli, 5), ...FAST);
  assert.deepEqual(
    [paused.state, states(paused)],
    ['paused', ['sent', 'sent', 'waiting', 'waiting', 'waiting']],
  );
  running = cli.start('batch', 'resume', '1', '--per-minute', '1');
  assert.deepEqual((await running.result()).json.counts.sent, 3);

  await cli.set('idg', { base_url: null, environment: 'production' });
  await cli.fails(2, 'other_environment', 'batch', 'resume', '1');
  assert.equal((await cli.ok('batch', 'discard', '1')).discarded, 2);
  const left = await cli.ok('batch', 'show', '1');
  assert.deepEqual([left.state, left.rows.length, linksAsked(idg)], ['finished', 3, references(3)]);
  await cli.fails(2, 'batch_not_found', 'batch', 'show', '9');
});

test('a corrected table takes over from its paused batch, and neither case nor moved photos make a row new', async (t) => {
  const { cli, idg } = await withIdg(t);
  script(idg, async (call, usual) => (call === 1 ? cli.ok('batch', 'pause', '1').then(usual) : usual()));
  const send = (folder, photo, ...names) => {
    cli.file(`${folder}/cara.jpg`, photo);
    const rows = names.map((name, index) => [`C-${index + 1}`, name, 'cara.jpg']);
    return [
      'batch',
      'idg',
      cli.file(`${folder}/t.csv`, csv([['Referencia', 'Nombre', 'Selfie'], ...rows])),
      '--modules',
      'Documento,rostro',
      ...FAST,
    ];
  };
  await cli.exits(2, ...send('antes', SELFIE, 'Ana', 'Bruno', 'Carl'));
  assert.deepEqual(states(await cli.ok(...send('después', SELFIE, 'ANA', 'Bruno', 'Carla'))), [
    'sent_before',
    'sent',
    'sent',
  ]);
  const earlier = await cli.exits(2, 'batch', 'resume', '1');
  assert.deepEqual(
    [earlier.state, states(earlier), linksAsked(idg)],
    ['finished', ['sent', 'sent_before', 'invalid'], references(3)],
  );

  const retaken = await cli.ok(...send('después', CARD, 'Ana'), '--dry-run');
  assert.deepEqual(states(retaken), ['waiting']);
  assert.match(retaken.warnings.join(), /already has a waiting case, and would get another: 1 \(2\)/);
});

test('a rate limit is waited out, and a long one pauses the batch', async (t) => {
  const { cli, idg } = await withIdg(t);
  const times = [];
  script(idg, (call, usual) => {
    times.push(performance.now());
    return { 2: [429, {}, { 'retry-after': '3' }], 4: [429, {}, { 'retry-after': '3600' }] }[call] ?? usual();
  });
  const out = join(cli.folder, 'enlaces.xlsx');
  const command = ['batch', 'idg', numbered(cli, 4), '--out', out, ...FAST];
  const stopped = await cli.exits(3, ...command);
  assert.deepEqual(
    [states(stopped), linksAsked(idg)],
    [
      ['sent', 'sent', 'waiting', 'waiting'],
      ['C-1', 'C-2', 'C-2', 'C-3'],
    ],
  );
  assert.ok(times[2] - times[1] >= 2990, 'it did not wait as asked');
  assert.equal((await cli.ok(...command)).counts.sent, 4);
  assert.equal(sheet(out).rows.filter(({ Link }) => Link).length, 4);
  assert.equal((await cli.ok('case', 'list')).cases.length, 4);
});

test("one row's refusal stops nothing, and what stops every row stops the batch", async (t) => {
  const { cli, bmonkey } = await withBmonkey(t);
  let balance = 2;
  bmonkey.on['kyc/submissions'] = ({ body }) => {
    if (body.external_ref === 'C-2') return problem(422, { detail: 'Documento no válido' });
    return balance-- > 0 ? bmonkey.receipt() : problem(402);
  };
  const command = [
    'batch',
    'bmonkey',
    numbered(cli, 5, ['Ciudad'], () => ['Cali']),
    '--template',
    TEMPLATE,
    ...FAST,
  ];
  const stopped = await cli.exits(3, ...command);
  assert.deepEqual(
    [stopped.error.code, states(stopped)],
    ['out_of_acai', ['sent', 'failed', 'sent', 'waiting', 'waiting']],
  );
  balance = 9;
  const resumed = await cli.exits(3, ...command);
  assert.deepEqual(
    [resumed.error.code, states(resumed)],
    ['rows_failed', ['sent', 'failed', 'sent', 'sent', 'sent']],
  );
  assert.match(resumed.rows[1].problem, /Documento no válido/);
  assert.deepEqual(
    bmonkey.calls('kyc/submissions').map(({ body }) => body.external_ref),
    ['C-1', 'C-2', 'C-3', 'C-4', 'C-4', 'C-5'],
  );

  const { idg } = await withIdg(t, cli);
  script(idg, () => [CUT]);
  const hopeless = await cli.exits(3, 'batch', 'idg', numbered(cli, 12), ...FAST);
  assert.deepEqual([hopeless.counts.failed, hopeless.counts.waiting], [10, 2]);
  assert.match(hopeless.error.message, /10 rows failed one after another/);
});

test('erasing a person takes their rows, sent or not, and their words out of the indexes', async (t) => {
  const { cli } = await withSoyio(t);
  const table = csv([
    HEADINGS,
    PEOPLE[0].with(3, 'Zyxwena'),
    PEOPLE[1].with(1, 'sin-arroba-qwvj'),
    ['9', 'c@ejemplo.test'],
  ]);
  await cli.exits(2, 'batch', 'soyio', cli.file('t.csv', table), '--template', 'dtpl_1');
  const traces = () => ['Zyxwena', 'zyxwena', 'qwvj'].filter((word) => everyPage(cli).includes(word));
  assert.ok(traces().includes('qwvj') && traces().includes('Zyxwena'));
  for (const person of ['11.111.111-1', '9.999.999-3']) {
    const plan = await cli.exits(2, 'retention', 'erase', '--person', person, '--reason', 'Solicitud');
    assert.equal(plan.batch_rows, 1);
    await cli.ok(
      'retention',
      'erase',
      '--person',
      person,
      '--reason',
      'Solicitud',
      '--confirm',
      plan.confirmation,
    );
  }
  assert.deepEqual(traces(), []);
  assert.deepEqual(
    (await cli.ok('batch', 'show', '1')).rows.map(({ line }) => line),
    [4],
  );
  assert.deepEqual((await cli.ok('search', 'zyxwena')).cases, []);
});
