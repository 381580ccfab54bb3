// A workspace's database as someone who holds its key sees it, through another build of SQLCipher.
import { createDecipheriv, hkdfSync } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { python } from './python.js';

const [PAGE, RESERVE, SALT, WAL_HEADER, FRAME_HEADER] = [4096, 80, 16, 32, 24];
const keyOf = (cli) =>
  Buffer.from(hkdfSync('sha256', cli.env.COTEJO_RECOVERY_KEY, '', 'cotejo/v1/database', 32));

/** Runs Python `code` with the database open as `db`. */
export function withDatabase(cli, code, more) {
  const opening = `
import sqlcipher3
db = sqlcipher3.connect(given["path"], isolation_level=None, timeout=30)
db.execute("PRAGMA key = \\"x'%s'\\"" % given["key"])
`;
  return python(opening + code, {
    path: join(cli.home, 'cotejo.db'),
    key: keyOf(cli).toString('hex'),
    ...more,
  });
}

/** Runs statements, and gives the rows of the last. */
export const sql = (cli, ...statements) =>
  withDatabase(cli, 'for statement in given["statements"]: result = db.execute(statement).fetchall()', {
    statements,
  });

/** The rows of every table that holds records. */
export const dump = (cli) =>
  withDatabase(
    cli,
    `
names = db.execute("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB '*_text_*' AND name NOT GLOB 'document_names_*'").fetchall()
result = {name: [repr(row) for row in db.execute("SELECT * FROM " + name)] for (name,) in names}`,
  );

/** Every page decrypted, in use or not, with those of the write-ahead log. */
export function everyPage(cli) {
  const [file, log] = ['cotejo.db', 'cotejo.db-wal'].map((name) => join(cli.home, name));
  const [key, pages] = [keyOf(cli), []];
  const decrypt = (page, isFirst) => {
    const cipher = createDecipheriv('aes-256-cbc', key, page.subarray(PAGE - RESERVE, PAGE - RESERVE + 16));
    pages.push(cipher.setAutoPadding(false).update(page.subarray(isFirst ? SALT : 0, PAGE - RESERVE)));
  };
  const bytes = readFileSync(file);
  for (let at = 0; at < bytes.length; at += PAGE) decrypt(bytes.subarray(at, at + PAGE), at === 0);
  const frames = existsSync(log) ? readFileSync(log) : Buffer.alloc(0);
  for (let at = WAL_HEADER; at + FRAME_HEADER + PAGE <= frames.length; at += FRAME_HEADER + PAGE) {
    decrypt(frames.subarray(at + FRAME_HEADER, at + FRAME_HEADER + PAGE), frames.readUInt32BE(at) === 1);
  }
  return Buffer.concat(pages);
}
