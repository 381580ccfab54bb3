import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, scratch } from './system.js';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
export const ageticHash = (bytes) => sha256(bytes.toString('base64'));
export const CONTRACT = readFileSync(join(ROOT, 'assets/demo/contract.pdf'));

export function write(folder, name, bytes) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return path;
}

/** A valid PDF that shows `text`, or has a page for each of a list. `id: null` leaves out the /ID. */
export function pdf(text, { id = randomBytes(16).toString('hex'), padding = 600 } = {}) {
  const contents = [text].flat().map((words) => `BT /F1 14 Tf 60 760 Td (${words}) Tj ET`);
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Kids [${contents.map((_, page) => `${4 + 2 * page} 0 R`).join(' ')}] /Count ${contents.length} >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>',
    ...contents.flatMap((content, page) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << /Font << /F1 3 0 R >> >> /Contents ${5 + 2 * page} 0 R >>`,
      `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    ]),
    `<< /Length ${padding} >>\nstream\n${'.'.repeat(padding)}\nendstream`,
  ];
  let [file, table] = ['%PDF-1.4\n', '0000000000 65535 f \n'];
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `<< /Size ${objects.length + 1} /Root 1 0 R ${id ? `/ID [<${id}> <${id}>]` : ''} >>`;
  file += `xref\n0 ${objects.length + 1}\n${table}trailer\n${trailer}\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file, 'latin1');
}

/** An incremental update of one of the above, as a signer makes: `object` is added or replaces its number. */
export function updated(bytes, number, object) {
  const [text, entry] = [bytes.toString('latin1'), `${number} 0 obj\n${object}\nendobj\n`];
  const [previous, size] = [text.match(/startxref\n(\d+)/)[1], Number(text.match(/\/Size (\d+)/)[1])];
  const table = `xref\n${number} 1\n${String(bytes.length).padStart(10, '0')} 00000 n \n`;
  const trailer = `trailer\n<< /Size ${Math.max(size, number + 1)} /Root 1 0 R /Prev ${previous} >>\n`;
  return Buffer.from(
    `${text}${entry}${table}${trailer}startxref\n${bytes.length + entry.length}\n%%EOF\n`,
    'latin1',
  );
}

/** The same PDF, which opens only with `password`. */
export function locked(t, bytes, password) {
  const path = write(scratch(t), 'open.pdf', bytes);
  return execFileSync('qpdf', ['--encrypt', password, 'owner', '256', '--', path, '-']);
}

export function withOneByteChanged(bytes) {
  const changed = Buffer.from(bytes);
  changed[Math.floor(bytes.length / 2)] ^= 1;
  return changed;
}

export const WORD_FILE = Buffer.concat([
  Buffer.from('PK\x03\x04'),
  Buffer.from('[Content_Types].xml word/document.xml'),
]);
