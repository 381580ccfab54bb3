import assert from 'node:assert/strict';
import { join } from 'node:path';
import test from 'node:test';
import { filesUnder, ROOT } from '../support/system.js';

test('no import names two files where letter case is ignored, as on Windows and macOS', () => {
  const imported = filesUnder(join(ROOT, 'ui/src')).map((path) => path.replace(/\.ts$/, '').toLowerCase());
  assert.deepEqual(
    imported.filter((name, index) => imported.indexOf(name) !== index),
    [],
  );
});
