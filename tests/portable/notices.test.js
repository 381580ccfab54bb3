import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { ROOT, scratch } from '../support/system.js';

const notices = (...file) =>
  execFileSync(process.execPath, [join(ROOT, 'src-tauri/bundle/notices.js'), ...file], { encoding: 'utf8' });
const page = readFileSync(join(ROOT, 'docs/third-party.md'), 'utf8');

test('the third-party notices are those of the lock files', () => {
  assert.ok(notices() === page, 'Run scripts/notices.');
});

test('nothing that is shipped would put Cotejo under its own licence', () => {
  const forced = page.match(/^## .*/gm).filter((terms) => /GPL|SSPL|BUSL/.test(terms) && !/ OR /.test(terms));
  assert.deepEqual(forced, []);
});

test("the installers' file names every component, and has the texts of what they carry", (t) => {
  const file = join(scratch(t), 'LICENSES.txt');
  notices(file);
  const texts = readFileSync(file, 'utf8');
  const listed = [...page.matchAll(/^## .*\n\n(.*)/gm)].flatMap(([, names]) => names.split(', '));
  const named = new Set([...texts.matchAll(/^={78}\n(.*)/gm)].flatMap(([, names]) => names.split(', ')));
  assert.deepEqual(
    listed.filter((name) => !named.has(name)),
    [],
  );
  for (const words of ['Zetetic', 'Bitstream', 'SIL OPEN FONT LICENSE'])
    assert.ok(texts.toUpperCase().includes(words.toUpperCase()), words);
});
