import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ANA, approve } from './agetic.js';
import { photoArguments, submitArguments } from './bmonkey.js';
import { Cli } from './cli.js';
import { HITS, withIdg } from './idg.js';
import { consent } from './modo.js';
import { python } from './python.js';
import { CONTRACT, pdf } from './samples.js';
import { ACCOUNT, answer, requestArguments } from './soyio.js';
import { ROOT, scratch, until } from './system.js';

export const LOOSE = pdf('Acta sin aprobar');
export const tool = (program, args, cwd) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
export const pdfText = (path) => tool('pdftotext', ['-layout', path, '-']).replace(/\s+/g, ' ');
export const storedPath = (cli, sha256) => join(cli.home, 'files', sha256.slice(0, 2), `${sha256}.age`);

/** Cases 1 to 5, one with each provider, and a document that belongs to none. */
export async function withEveryProvider(t) {
  const cli = await Cli.workspace(t);
  await cli.set('general', { officer: 'Olga Núñez Ficticia' });
  const [sandbox, server, { idg }] = [await cli.sandbox(), await cli.serve(), await withIdg(t, cli)];
  const contract = cli.file('Contrato de préstamo 100%.pdf', CONTRACT);
  await approve(cli.with({ COTEJO_CITIZEN_TOKEN: ANA.token }), contract);
  const link = await idg.link('Cliente 2');
  await link.finish({ blacklist: HITS });
  await cli.ok('case', 'hit', '2', 'dismissed', '1', '2', '--reason', 'Homónimas');
  await cli.ok('case', 'decide', '2', 'approved', '--reason', 'Revisión completa');
  await answer((await cli.ok(...requestArguments('Cliente 3', ACCOUNT))).link, 'clean');
  await cli.ok(...submitArguments(cli, 'Cliente 4', { numero_documento: '9900001' }), ...photoArguments(cli));
  await consent(cli);
  await until("Soyio's evidence", async () => (await cli.case('3')).files.length);
  await until("Bmonkey's result", async () => (await cli.case('4')).review);
  await cli.ok('import', cli.file('acta.pdf', LOOSE));
  await server.stop();
  return { cli, sandbox, idg, link, contract };
}

/** Exports and unzips a pack. */
export async function exported(cli, ...selection) {
  const folder = scratch(cli.t);
  const { path, ...about } = await cli.ok('export', ...selection, '--out', join(folder, 'pack.zip'));
  return { ...about, path, ...unzipped(path, folder) };
}

export function unzipped(path, folder) {
  tool('unzip', ['-q', path, '-d', folder]);
  const bag = join(folder, 'evidencia');
  const read = (name) => readFileSync(join(bag, name));
  return { bag, read, json: (name) => JSON.parse(read(name)) };
}

export function flipByte(path, at) {
  const bytes = readFileSync(path);
  bytes[at ?? bytes.length >> 1] ^= 1;
  writeFileSync(path, bytes);
}

/** A sheet as openpyxl or Python's csv reads it: each row an object by heading. Excel's types are in `types`. */
export function sheet(path, delimiter = ';') {
  const code = `
import csv, openpyxl
if given["path"].endswith(".csv"):
    rows, types = list(csv.reader(open(given["path"], encoding="utf-8-sig", newline=""), delimiter=given["delimiter"])), []
else:
    cells = list(openpyxl.load_workbook(given["path"]).active.iter_rows())
    rows = [["" if cell.value is None else str(cell.value) for cell in row] for row in cells]
    types = sorted({cell.data_type for row in cells for cell in row})
result = {"rows": [dict(zip(rows[0], row, strict=True)) for row in rows[1:]], "types": types}`;
  return python(code, { path, delimiter });
}

/** Leaves pictures of its pages in tests/output, for a person to look at, and gives the first one's path. */
export function draw(path, name) {
  const prefix = join(ROOT, 'tests/output', name);
  mkdirSync(dirname(prefix), { recursive: true });
  tool('pdftoppm', ['-r', '110', '-png', path, prefix]);
  return `${prefix}-1.png`;
}
