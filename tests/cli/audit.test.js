// The audit log: what it notes, how it is read, and what checking it finds.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { sql } from '../support/database.js';
import { exported, flipByte, LOOSE, sheet, storedPath, withEveryProvider } from '../support/evidence.js';
import { clock } from '../support/faults.js';
import { SELFIE, withIdg } from '../support/idg.js';
import { CONTRACT, sha256 } from '../support/samples.js';
import { scratch, until } from '../support/system.js';

/** Edits an entry and recomputes the chain after it, as someone who holds the key could. */
function rewrite(cli, from, to = from + 10_000) {
  const rows = sql(
    cli,
    `SELECT seq, at, actor, channel, action, subject, detail, previous FROM audit_log WHERE seq BETWEEN ${from} AND ${to}`,
  );
  let previous = rows[0][7];
  const updates = rows.map(([seq, at, actor, ...rest]) => {
    const parts = [previous, String(seq), at, seq === from ? 'otro' : actor, ...rest.slice(0, 4)];
    previous = sha256(parts.map((part) => `${Buffer.byteLength(part)}:${part}`).join(''));
    return `UPDATE audit_log SET actor = '${parts[3]}', previous = '${parts[0]}', hash = '${previous}' WHERE seq = ${seq}`;
  });
  sql(cli, ...updates, `UPDATE audit_head SET hash = '${previous}' WHERE seq <= ${to}`);
}

test('the log of a workspace in use', async (t) => {
  const { cli } = await withEveryProvider(t);
  const pack = await exported(cli, '--case', '1');
  await cli.ok('case', 'note', '1', 'Después del paquete');
  const log = async (...filters) => (await cli.ok('audit', 'log', '--limit', '10000', ...filters)).entries;

  function copy() {
    const other = new Cli(t, { COTEJO_RECOVERY_KEY: cli.env.COTEJO_RECOVERY_KEY });
    cpSync(cli.home, other.home, { recursive: true });
    return other;
  }

  const TAMPERINGS = [
    [
      'an edited entry',
      (one) => sql(one, "UPDATE audit_log SET actor = 'otro' WHERE seq = 5"),
      { audit_entry_edited: /entry 5 was edited/ },
    ],
    [
      'removed entries',
      (one) => sql(one, 'DELETE FROM audit_log WHERE seq IN (2, 3)'),
      { audit_entry_removed: /2 to 3/ },
    ],
    [
      'swapped entries',
      (one) =>
        sql(
          one,
          'UPDATE audit_log SET seq = -seq WHERE seq IN (4, 6)',
          'UPDATE audit_log SET seq = 10 + seq WHERE seq < 0',
        ),
      { audit_entry_moved: /entry 4 was moved: it was written as entry 6/ },
    ],
    [
      'a shortened log',
      (one) => sql(one, 'DELETE FROM audit_log WHERE seq = (SELECT seq FROM audit_head)'),
      { audit_truncated: /are missing/ },
    ],
    ['a replaced entry', (one) => rewrite(one, 5, 5), { audit_entry_unlinked: /entry 6 does not follow/ }],
    ['a recomputed chain', (one) => rewrite(one, 5), { audit_rewritten: /checkpoint signed/ }],
    [
      'an edited checkpoint',
      (one) => sql(one, "UPDATE audit_checkpoints SET statement = replace(statement, 'at 2', 'at 1')"),
      { audit_checkpoint_forged: /signature/ },
    ],
    [
      'an edited message',
      (one) => sql(one, "UPDATE deliveries SET body = CAST('{}' AS BLOB) WHERE id = 1"),
      { message_edited: /message 1/ },
    ],
    [
      'a removed message',
      (one) => sql(one, 'DELETE FROM deliveries WHERE id = 1'),
      { message_edited: /message 1 is missing/ },
    ],
    [
      'an edited decision',
      (one) => sql(one, "UPDATE decisions SET reason = 'Otro'"),
      { decision_edited: /case #2/ },
    ],
    ['a removed decision', (one) => sql(one, 'DELETE FROM decisions'), { decision_edited: /case #2/ }],
    ['a removed approval', (one) => sql(one, 'DELETE FROM approvals'), { record_removed: /approval/ }],
    [
      "a case's removed file",
      (one) => sql(one, 'DELETE FROM case_files WHERE id = 1'),
      { record_removed: /Case #2/ },
    ],
    [
      'a bad page in the database',
      (one) =>
        flipByte(
          join(one.home, 'cotejo.db'),
          sql(one, "SELECT rootpage * 4096 - 200 FROM sqlite_schema WHERE name = 'case_events'")[0][0],
        ),
      { database_damaged: /is damaged/ },
    ],
    [
      'a removed record',
      (one) => sql(one, "DELETE FROM documents WHERE name = 'acta.pdf'"),
      { record_removed: new RegExp(sha256(LOOSE)) },
    ],
    [
      'a damaged document',
      (one) => flipByte(storedPath(one, sha256(CONTRACT))),
      { damaged: /Contrato de préstamo.*Import the original again/ },
    ],
    ['a lost photograph', (one) => rmSync(storedPath(one, sha256(SELFIE))), { damaged: /#2 selfie/ }],
  ];
  for (const [name, tamper, expected] of TAMPERINGS) {
    await t.test(`checking finds ${name}, and says what to do`, async () => {
      const other = copy();
      tamper(other);
      const { intact, problems } = await other.exits(1, 'audit', 'verify');
      assert.deepEqual(
        [intact, [...new Set(problems.map(({ code }) => code))]],
        [false, Object.keys(expected)],
      );
      assert.match(problems[0].message, Object.values(expected)[0]);
      assert.match(problems[0].message, /backup/);
    });
  }

  await t.test(
    'a holder of the key who also drops the checkpoints is caught only by an earlier pack',
    async () => {
      const other = copy();
      rewrite(other, 5);
      sql(other, 'DELETE FROM audit_checkpoints');
      await other.ok('audit', 'verify');
      assert.equal(
        (await other.exits(1, 'audit', 'verify', '--pack', pack.path)).problems[0].code,
        'audit_rewritten',
      );
      assert.equal((await cli.ok('audit', 'verify', '--pack', pack.path)).checkpoints, 2);
      await (await Cli.workspace(t)).fails(2, 'foreign_pack', 'audit', 'verify', '--pack', pack.path);
    },
  );

  await t.test('viewing and exporting are logged, and one look is one entry', async () => {
    const [later, out] = [copy().with(clock(t, '2d').env), scratch(t)];
    const from = (await log())[0].seq;
    for (const args of [
      ['case', 'show', '2'],
      ['case', 'show', '2'],
      ['case', 'list'],
      ['consents'],
      ['search', 'préstamo'],
      ['document', 'show', sha256(CONTRACT)],
      ['document', 'save', sha256(CONTRACT), '--out', join(out, 'c.pdf')],
      ['verify', join(out, 'c.pdf'), '--report', join(out, 'r.csv')],
      ['case', 'export', '--out', join(out, 'casos.csv')],
      ['audit', 'log', '--out', join(out, 'log.csv')],
      ['export', '--case', '2', '--out', join(out, 'p.zip')],
    ])
      await later.ok(...args);
    const { entries } = await later.ok('audit', 'log', '--topic', 'access');
    assert.equal(
      entries
        .filter(({ seq }) => seq > from)
        .map(({ action }) => action)
        .reverse()
        .join(' '),
      'case.viewed cases.listed consents.listed documents.listed document.viewed document.saved files.verified report.exported cases.exported audit.exported case.exported evidence.exported',
    );
  });

  await t.test('it is filtered, is all in words, and names no data subject', async () => {
    const all = await log();
    assert.deepEqual(
      all.filter(({ summary, action }) => summary === action),
      [],
    );
    assert.doesNotMatch(
      JSON.stringify(sql(cli, 'SELECT * FROM audit_log')),
      /EJEMPLO|"9900001|27099000010|Homónimas|Cliente 2/i,
    );
    assert.deepEqual(
      (await log('--topic', 'decisions')).map(({ action, case_number }) => [action, case_number])[0],
      ['case.decided', 2],
    );
    assert.deepEqual([...new Set((await log('--search', '#3')).map(({ case_number }) => case_number))], [3]);
    assert.equal(
      (await log('--search', 'OLGA NUNEZ')).length,
      all.filter(({ actor }) => actor.startsWith('Olga')).length,
    );
    assert.equal((await log('--search', sha256(LOOSE).toUpperCase()))[0].document_name, 'acta.pdf');
    for (const none of [
      ['--search', `%' OR 1 --`],
      ['--to', '1/1/2001'],
      ['--from', '2999-01-01'],
    ])
      assert.deepEqual(await log(...none), []);
    assert.equal((await log('--from', '1/1/0001', '--to', '31/12/9999')).length, all.length);
  });

  await t.test('its export has every entry with its hash', async () => {
    const [all, out] = [await log(), join(scratch(t), 'log.xlsx')];
    await cli.ok('audit', 'log', '--out', out);
    assert.deepEqual(
      sheet(out).rows.map(({ hash }) => hash),
      all.map(({ hash }) => hash).reverse(),
    );
  });

  await t.test('the check runs by itself after a week, and not before', async () => {
    const [other, calendar] = [copy(), clock(t, '6d')];
    const last = () => JSON.parse(sql(other, "SELECT value FROM state WHERE key = 'audit.last_check'")[0][0]);
    flipByte(storedPath(other, sha256(LOOSE)));
    await other.set('backup', { folder: scratch(t) });
    await other.with(calendar.env).serve();
    await until(
      'the first round',
      () => sql(other, "SELECT 1 FROM audit_log WHERE action = 'backup.made'").length,
    );
    assert.equal(last().intact, true);
    calendar.set('8d');
    await until('the weekly check', () => !last().intact, 60_000);
    assert.match(last().problems[0].message.es, /acta\.pdf/);
  });
});

test('the case register opens in Excel as it was typed', async (t) => {
  const { cli, idg } = await withIdg(t);
  await cli.serve();
  const references = [
    '=HYPERLINK("http://x";"y")',
    '+1',
    '@SUM(A1)',
    '000123',
    '20123456789012',
    'Peña; "hijos", S.A.',
  ];
  const links = [];
  for (const reference of references) links.push(await idg.link(reference));
  await links[0].finish();
  await cli.ok('case', 'decide', '1', 'approved', '--reason=-2+3\nSegunda línea');
  const [out, spanish] = [scratch(t), cli.with({ COTEJO_LANG: 'es', TZ: 'America/La_Paz' })];
  const save = async (by, name, ...filters) =>
    (await by.ok('case', 'export', ...filters, '--out', join(out, name))).path;

  const { rows, types } = sheet(await save(spanish, 'casos.xlsx'));
  assert.deepEqual([rows.map((row) => row.Referencia).reverse(), types], [references, ['d', 'n', 's']]);
  const { Persona, Motivo, Ambiente, 'Abierto (America/La_Paz)': opened } = rows.at(-1);
  assert.deepEqual(
    [Persona, Motivo, Ambiente],
    ['ANA EJEMPLO NÚÑEZ', '-2+3\nSegunda línea', 'Simulación, sin validez'],
  );
  assert.ok(
    Math.abs(Date.parse(`${opened.replace(' ', 'T')}-04:00`) - Date.parse(links[0].created_at)) < 1000,
  );

  const csv = await save(spanish, 'casos.csv');
  assert.match(readFileSync(csv, 'utf8'), /^\ufeff"Caso";"Proveedor";.*\r\n/);
  assert.deepEqual(
    sheet(csv)
      .rows.map((row) => row.Referencia)
      .reverse(),
    references.map((text, index) => (index < 5 ? `'${text}` : text)),
  );
  assert.deepEqual(
    sheet(await save(cli, 'decided.csv', '--view', 'decided'), ',').rows.map((row) => row.Reason),
    ["'-2+3\nSegunda línea"],
  );
  assert.deepEqual(sheet(await save(cli, 'none.xlsx', '--provider', 'modo')).rows, []);
  await cli.fails(2, 'unknown_format', 'case', 'export', '--out', join(out, 'casos.xls'));
});
