import { join } from 'node:path';
import { python } from './python.js';

export const HEADINGS = [
  'Referencia',
  'Correo electrónico',
  'RUT',
  'Nombre',
  'Apellido',
  'Fecha de nacimiento',
];
export const PEOPLE = [
  ['00123', 'ines@ejemplo.test', '11111111-1', 'Inés', 'Núñez, de Prueba', '1990-04-25'],
  ['00124', 'oscar@ejemplo.test', '9999999-3', 'Óscar', 'Ficticio', '1985-11-03'],
];

export const csv = (rows, separator = ',') =>
  rows
    .map((row) =>
      row.map((cell) => (/[,;"\n\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator),
    )
    .join('\r\n');

/** A table of `count` references, and of what `more` gives for each. */
export const numbered = (cli, count, headings = [], more = () => []) =>
  cli.file(
    'lote.csv',
    csv([
      ['Referencia', ...headings],
      ...Array.from({ length: count }, (_, n) => [`C-${n + 1}`, ...more(n + 1)]),
    ]),
  );

/** A workbook that openpyxl writes. A cell is a value, `{ date }`, or `{ value, format }`. */
export function workbook(cli, sheets, name = 'lote.xlsx') {
  const code = `
import datetime, openpyxl
book = openpyxl.Workbook()
book.remove(book.active)
for title, rows in given["sheets"].items():
    sheet = book.create_sheet(title)
    for y, row in enumerate(rows, 1):
        for x, cell in enumerate(row, 1):
            cell = cell if isinstance(cell, dict) else {"value": cell}
            made = sheet.cell(y, x, datetime.date.fromisoformat(cell["date"]) if "date" in cell else cell["value"])
            made.number_format = cell.get("format", made.number_format)
book.save(given["path"])`;
  python(code, { sheets, path: join(cli.folder, name) });
  return join(cli.folder, name);
}

export const states = ({ rows }) => rows.map(({ state }) => state);
