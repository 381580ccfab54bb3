import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './system.js';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
export const ageticHash = (bytes) => sha256(bytes.toString('base64'));
export const CONTRACT = readFileSync(join(ROOT, 'assets/demo/contract.pdf'));

export function write(folder, name, bytes) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return path;
}

/** A valid one-page PDF that shows `text`. `id: null` leaves out the /ID. */
export function pdf(text, { id = randomBytes(16).toString('hex'), padding = 600 } = {}) {
  const content = `BT /F1 14 Tf 60 760 Td (${text}) Tj ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << /Font << /F1 4 0 R >> >> /Contents 5 0 R >>',
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>',
    `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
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

export function withOneByteChanged(bytes) {
  const changed = Buffer.from(bytes);
  changed[Math.floor(bytes.length / 2)] ^= 1;
  return changed;
}

export const WORD_FILE = Buffer.concat([
  Buffer.from('PK\x03\x04'),
  Buffer.from('[Content_Types].xml word/document.xml'),
]);
