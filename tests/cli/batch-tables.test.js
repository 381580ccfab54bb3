// Tables as people save them. Nothing here is sent.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { csv, HEADINGS, numbered, PEOPLE, workbook } from '../support/batches.js';
import { TEMPLATE } from '../support/bmonkey.js';
import { Cli } from '../support/cli.js';
import { sheet } from '../support/evidence.js';
import { CARD, SELFIE } from '../support/idg.js';
import { python } from '../support/python.js';
import { CONTRACT, WORD_FILE } from '../support/samples.js';

const SENT = [
  {
    reference: '00123',
    email: 'ines@ejemplo.test',
    rut: '11111111-1',
    name: 'Ines',
    last_name: 'Nunez, de Prueba',
    date_of_birth: '1990-04-25',
  },
  {
    reference: '00124',
    email: 'oscar@ejemplo.test',
    rut: '9999999-3',
    name: 'Oscar',
    last_name: 'Ficticio',
    date_of_birth: '1985-11-03',
  },
];
const CLEAN = csv([HEADINGS, ...PEOPLE]);
const preview = (file, ...more) => ['batch', 'soyio', file, '--template', 'dtpl_1', '--dry-run', ...more];
const values = ({ rows }) => rows.map((row) => row.values);
const changed = (column, ...cells) =>
  csv([HEADINGS, ...PEOPLE.map((row, index) => row.with(column, cells[index]))]);
const codes = ({ rows }) => rows.map(({ problems }) => [...new Set(problems.map(({ code }) => code))].join());

test('a table gives the same rows however it was saved', async (t) => {
  const cli = await Cli.workspace(t);
  const { rows } = await cli.ok(...preview(cli.file('limpio.csv', CLEAN)));
  assert.deepEqual(
    rows.map(({ line, ok, values, problem }) => ({ line, ok, values, problem })),
    SENT.map((values, index) => ({ line: index + 2, ok: true, values, problem: null })),
  );

  const forms = {
    'a byte order mark': `\ufeff${CLEAN}`,
    'UTF-16': Buffer.from(`\ufeff${csv([HEADINGS, ...PEOPLE], '\t')}`, 'utf16le'),
    'UTF-16, big-endian and unmarked': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1252 and semicolons': Buffer.from(csv([HEADINGS, ...PEOPLE], ';'), 'latin1'),
    'decomposed accents': CLEAN.normalize('NFD'),
    'a sep= line': `sep=|\n${csv([HEADINGS, ...PEOPLE], '|')}`,
    'a title and empty rows': `Clientes, por referencia, de abril\n\n;;;\n${csv([HEADINGS, PEOPLE[0], [''], ['', '', ''], PEOPLE[1], []], ';')}\n\n`,
    'English headings in any case and order': csv(
      [
        ['REFERENCE', 'E-Mail', 'rut ', 'first_name', 'Last name', 'Date of Birth (dd/mm/yyyy)'],
        ...PEOPLE,
      ].map((row) => row.toReversed()),
    ),
    'other columns, and repeated headings': csv(
      [HEADINGS, PEOPLE[0], HEADINGS, PEOPLE[1]].map((row) => [
        row === HEADINGS ? 'Sucursal' : 'Centro',
        ...row,
      ]),
    ),
    'identifiers with dots, spaces and long dashes': changed(2, '11.111.111–1', ' 9 999 999 — 3'),
    'columns that say whose they are': csv([
      ['ID', 'Correo (ejecutivo)', 'N° de referencia', 'Correo del cliente', ...HEADINGS.slice(2)],
      ...PEOPLE.map((row) => ['1', 'otro@ejemplo.test', ...row]),
    ]),
    'whole values beside their parts': csv([
      [...HEADINGS, 'DV', 'Segundo nombre'],
      [...PEOPLE[0], '1', 'NULL'],
      [...PEOPLE[1], '3', 'N/A'],
    ]),
    'guarded zeros': changed(0, '="00123"', "'00124"),
    'day-first dates': changed(5, '25/04/1990', '3-11-1985 0:00'),
    "Excel's day counts": changed(5, '32988', '31354'),
    'month names': changed(5, '25 de abril de 1990', '03-Nov-1985'),
    'long dates': changed(5, 'miércoles, 25 de abril de 1990', 'Sunday, November 3, 1985'),
    'dates with no separator': changed(5, '19900425', '03NOV1985'),
    'split columns': csv([
      ['Referencia', 'Email', 'RUT', 'DV', 'Nombres', 'Apellido materno', 'Apellido paterno', 'Nacimiento'],
      ['00123', PEOPLE[0][1], '11.111.111', '1', 'Inés', 'de Prueba', 'Núñez,', '25/04/1990'],
      ['00124', PEOPLE[1][1], '9999999', '3', 'Óscar', '', 'Ficticio', '03/11/1985'],
    ]),
  };
  for (const [form, bytes] of Object.entries(forms))
    assert.deepEqual(values(await cli.ok(...preview(cli.file('t.csv', bytes)))), SENT, form);
  const titled = await cli.ok(...preview(cli.file('t.csv', forms['a title and empty rows'])));
  assert.deepEqual(
    titled.rows.map(({ line }) => line),
    [5, 8],
  );

  const typed = [
    [{ value: 123, format: '00000' }, PEOPLE[0][1], 111111111, 'Inés', PEOPLE[0][4], { date: '1990-04-25' }],
    PEOPLE[1].with(5, 31354),
  ];
  const read = await cli.ok(
    ...preview(
      workbook(cli, {
        Notas: [['Referencia'], ['Correo'], ['Léame']],
        Clientes: [['Clientes de abril'], [], HEADINGS, ...typed],
      }),
    ),
  );
  assert.deepEqual([values(read), read.layout.sheet, read.rows[0].line], [SENT, 'Clientes', 4]);
  assert.deepEqual((await cli.ok('batch', 'list')).batches, []);
});

test('what is ambiguous or damaged is refused with its row and cause', async (t) => {
  const cli = await Cli.workspace(t);
  const refused = (bytes) => cli.exits(2, ...preview(cli.file('t.csv', bytes)));
  const shortened = await refused(changed(2, '2,01E+10', PEOPLE[1][2]));
  assert.deepEqual(
    shortened.rows.map(({ ok }) => ok),
    [false, true],
  );
  assert.match(shortened.rows[0].problem, /^Row 2\. RUT: Excel shortened this number to “2,01E\+10”/);
  assert.equal(shortened.rows[0].values.rut, '2,01E+10');

  const tables = [
    [changed(5, '04/25/1990', '11/03/1985'), ['month_first_date', 'ambiguous_date']],
    [changed(5, '25/04/90', '1985'), ['invalid_date', 'invalid_date']],
    [changed(0, '2.01E+10', '#¡REF!'), ['damaged_number', 'cell_error']],
    [changed(2, '1111111.0', '9999999-4'), ['damaged_number', 'invalid_rut']],
    [changed(3, 'InÃ©s', 'Jos\ufffd'), ['damaged_text', 'damaged_text']],
    [Buffer.from(changed(3, 'In\x82s', 'In\x8es'), 'latin1'), ['damaged_text', 'damaged_text']],
    [changed(1, '', 'dos@ejemplo.test tres@ejemplo.test'), ['invalid_email', 'invalid_email']],
    [CLEAN.replaceAll('"', ''), ['extra_cells', '']],
    [changed(0, '7', '7'), ['', 'repeated_row']],
    [`${CLEAN}\nTotal: 2`, ['', '', 'footer_row']],
    [`${CLEAN}\nPágina 1 de 1\nTotal Gas SA,gas@ejemplo.test`, ['', '', 'footer_row', '']],
    [
      changed(5, '03/04/1990', '03/03/1990').replace('nacimiento', 'nacimiento (MM/DD/AAAA)'),
      ['ambiguous_date', ''],
    ],
    [changed(3, 'Jos?', '?ngel'), ['damaged_text', 'damaged_text']],
    [`${CLEAN}\nElaborado por: J. Ejemplo\nFuente 7,fuente@ejemplo.test`, ['', '', 'footer_row', '']],
    [changed(5, '30490', '250490'), ['invalid_date', 'invalid_date']],
    [changed(0, '01-feb', 'Mu?oz'), ['damaged_number', 'damaged_text']],
    [Buffer.from(changed(3, 'Pe\x96a', '\xe7ngel'), 'latin1'), ['damaged_text', 'damaged_text']],
  ];
  for (const [table, expected] of tables)
    assert.deepEqual(codes(await refused(table)), expected, String(table));

  const damaged = [
    PEOPLE[0].with(0, 12345678901234567000),
    PEOPLE[1].with(0, { value: 2.01e10, format: '0.00E+00' }),
    PEOPLE[1].with(2, 999.999),
    PEOPLE[1].with(0, { date: '2020-03-04' }),
  ];
  assert.deepEqual(
    codes(await cli.exits(2, ...preview(workbook(cli, { Hoja: [HEADINGS, ...damaged] })))),
    Array(4).fill('damaged_number'),
  );
  const swapped = [1, 2, 3, 4, 5].map((day) =>
    PEOPLE[0].with(0, `S${day}`).with(5, { date: `1990-07-0${day}` }),
  );
  const mixed = workbook(cli, { Hoja: [HEADINGS, PEOPLE[0].with(5, '25/04/1990'), ...swapped] });
  assert.deepEqual(codes(await cli.exits(2, ...preview(mixed))), ['', ...Array(5).fill('ambiguous_date')]);
});

test('columns that are not recognised can be named', async (t) => {
  const cli = await Cli.workspace(t);
  const file = cli.file('t.csv', csv([HEADINGS.with(1, 'Contacto'), ...PEOPLE]));
  assert.match(await cli.fails(2, 'column_missing', ...preview(file)), /“Email” was not found/);
  assert.match(await cli.text(...preview(file)), /2 “Contacto” not used/);
  assert.deepEqual(values(await cli.ok(...preview(file, '--column', 'email=contacto'))), SENT);
  assert.equal(
    (await cli.ok(...preview(file, '--column', 'email=2', '--column', 'rut='))).rows[0].values.rut,
    undefined,
  );
  const { reference, rut } = (
    await cli.ok(...preview(file, '--column', 'email=2', '--column', 'reference=RUT'))
  ).rows[0].values;
  assert.deepEqual([reference, rut], ['11111111-1', '11111111-1']);
  const twice = cli.file('dos.csv', changed(2, '11.111.111-1', '111111111'));
  const spellings = await cli.exits(2, ...preview(twice, '--column', 'reference=RUT'));
  assert.deepEqual(
    [spellings.rows[0].values.reference, codes(spellings)],
    ['11111111-1', ['', 'repeated_row']],
  );
  await cli.fails(2, 'unknown_column', ...preview(file, '--column', 'email=9'));
  await cli.fails(2, 'unknown_field', ...preview(file, '--column', 'phone=2'));
  await cli.fails(
    2,
    'column_repeated',
    ...preview(cli.file('t.csv', csv([HEADINGS.with(3, 'rut'), ...PEOPLE]))),
  );

  const bare = await cli.ok(
    ...preview(cli.file('t.csv', csv(PEOPLE)), '--column', 'reference=1', '--column', 'email=2'),
  );
  assert.deepEqual(
    bare.rows.map(({ line, values }) => [line, values.reference]),
    [
      [1, '00123'],
      [2, '00124'],
    ],
  );
});

test('what a workbook hides is said', async (t) => {
  const cli = await Cli.workspace(t);
  const path = workbook(cli, {
    Enero: [HEADINGS, [...PEOPLE[0], 'nota al margen']],
    Febrero: [HEADINGS, PEOPLE[1]],
  });
  assert.deepEqual((await cli.ok(...preview(path))).warnings, [
    'Only the sheet “Enero” was read. These would also do: Febrero.',
  ]);
  python(
    'import openpyxl\nbook = openpyxl.load_workbook(given)\nbook["Febrero"].row_dimensions[2].hidden = True\nbook["Febrero"]["D2"] = "=A1"\nbook.save(given)',
    path,
  );
  const { warnings, rows } = await cli.ok(...preview(path, '--sheet', 'febrero'));
  assert.match(warnings.join(), /hidden or filtered rows.*never calculated/);
  assert.equal(rows[0].values.reference, '00124');
});

test('a file that is no table, or is past a limit, is refused whole', async (t) => {
  const cli = await Cli.workspace(t);
  const whole = readFileSync(workbook(cli, { Hoja: [HEADINGS, ...PEOPLE] }));
  const bomb = join(cli.folder, 'bomba.xlsx');
  python(
    'import zipfile\nwith zipfile.ZipFile(given, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as z: z.writestr("xl/workbook.xml", b" " * 220_000_000)',
    bomb,
  );
  const refusals = [
    ['empty_file', ''],
    ['no_rows', csv([HEADINGS])],
    ['not_a_table', CONTRACT],
    ['not_a_table', SELFIE],
    ['not_a_table', Buffer.from('d0cf11e0a1b11ae1'.padEnd(2048, '0'), 'hex')],
    ['not_a_table', '<html><table><tr><td>Referencia</td></tr></table></html>'],
    ['table_damaged', WORD_FILE],
    ['table_damaged', whole.subarray(0, whole.length - 200)],
    ['unclosed_quotes', CLEAN.replace('Prueba"', 'Prueba')],
    ['too_many_columns', `${CLEAN}${','.repeat(300)}x`],
    ['too_many_rows', `${csv([HEADINGS])}\n${'x\n'.repeat(50_001)}`],
    ['file_too_large', Buffer.alloc(33 * 2 ** 20, 'x')],
    ['file_too_large', readFileSync(bomb)],
  ];
  for (const [code, bytes] of refusals) await cli.fails(2, code, ...preview(cli.file('t.xlsx', bytes)));
  await cli.fails(2, 'unknown_sheet', ...preview(cli.file('t.xlsx', whole), '--sheet', 'Otra'));
  await cli.fails(2, 'not_configured', 'batch', 'idg', numbered(cli, 1));
});

test("Bmonkey's columns follow its template, and the cost follows the photos", async (t) => {
  const cli = await Cli.workspace(t);
  const table = [
    [
      'Referencia',
      'Tipo de documento',
      'N° de documento',
      'Nombre',
      'Apellido',
      'Date of birth',
      'Selfie',
      'Foto del documento',
    ],
    ['B-1', 'cc', '0.099.000 10', 'Inés', 'Ejemplo', '25/04/1990', '', ''],
    ['B-2', 'CC', '9900011', 'Ana', 'Ejemplo', '25/04/1990', 'fotos\\cara.jpg', 'fotos/cédula.jpg'],
    ['B-3', 'XX', '9900012', 'Ana', '', '25/04/1990', '', ''],
    ['B-4', 'CC', '9900013', 'Ana', 'Ejemplo', '25/04/1990', '../fuera.jpg', 'fotos/cédula.jpg'],
    ['B-5', 'CC', '9900014', 'Jos?', 'Ejemplo', '25/04/2190', '', ''],
  ];
  for (const [name, bytes] of Object.entries({
    'fotos/cara.jpg': SELFIE,
    'fotos/cédula.jpg': CARD,
    '../fuera.jpg': SELFIE,
  }))
    cli.file(name, bytes);
  const dryRun = () =>
    cli.exits(2, 'batch', 'bmonkey', cli.file('t.csv', csv(table)), '--template', TEMPLATE, '--dry-run');
  const unchecked = await dryRun();
  assert.match(unchecked.warnings.join(), /no copy of the template/);
  assert.equal(unchecked.rows[0].values.answers.tipo_documento, 'cc');

  const { template } = await cli.sandbox();
  await cli.ok(
    'bmonkey',
    'add-template',
    '--local',
    '--file',
    cli.file('plantilla.json', JSON.stringify(template)),
  );
  await cli.set('bmonkey', { monthly_budget: '100' });
  const checked = await dryRun();
  assert.deepEqual(checked.rows[0].values, {
    reference: 'B-1',
    answers: {
      tipo_documento: 'CC',
      numero_documento: '009900010',
      primer_nombre: 'Inés',
      primer_apellido: 'Ejemplo',
      fecha_nacimiento: '1990-04-25',
    },
  });
  assert.deepEqual(
    [codes(checked), checked.cost],
    [['', '', 'invalid_answer,answer_missing', 'picture_elsewhere', 'damaged_text,invalid_date'], 30 + 80],
  );
  assert.match(checked.warnings.join(), /over the budget of 100/);
});

test('a blank table, filled in, is read with no column left over', async (t) => {
  const cli = await Cli.workspace(t);
  for (const [provider, language, name] of [
    ['soyio', 'es', 'a.xlsx'],
    ['soyio', 'en', 'b.csv'],
    ['idg', 'es', 'c.csv'],
    ['idg', 'en', 'd.xlsx'],
  ]) {
    const out = join(cli.folder, name);
    await cli.ok('batch', 'template', provider, '--out', out, '--lang', language);
    assert.deepEqual(sheet(out).rows, []);
    const row = provider === 'soyio' ? PEOPLE[0] : ['00123', 'Inés'];
    if (name.endsWith('.csv'))
      cli.file(`../${name}`, `${readFileSync(out)}${csv([row], language === 'es' ? ';' : ',')}`);
    else {
      const fill = `import openpyxl\nbook = openpyxl.load_workbook(given["out"])\nbook.active.append(given["row"])\nbook.save(given["out"])\nresult = book.active.column_dimensions["A"].number_format`;
      assert.equal(python(fill, { out, row }), '@');
    }
    const { layout, rows } = await cli.ok('batch', provider, out, '--dry-run');
    assert.deepEqual(
      [layout.columns.filter(({ fields }) => !fields.length), rows[0].values.reference],
      [[], '00123'],
    );
  }
  await cli.fails(2, 'template_missing', 'batch', 'template', 'bmonkey', '--out', join(cli.folder, 'e.xlsx'));
});
