import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import test from 'node:test';
import { filesUnder, ROOT } from '../support/system.js';
import { faultsIn, rustPairs, scriptPairs } from '../support/translations.js';

const crates = readdirSync(join(ROOT, 'src-tauri/crates')).map((name) => `src-tauri/crates/${name}/src`);
const sources = ['ui/src', 'src-tauri/src', ...crates]
  .flatMap((folder) => filesUnder(join(ROOT, folder)))
  .map((path) => [relative(ROOT, path), readFileSync(path, 'utf8')]);

test('every phrase has both languages, and no screen has words of its own', () => {
  assert.deepEqual(
    sources.flatMap(([name, source]) => faultsIn(name, source).map((fault) => `${name}: ${fault}`)),
    [],
  );
});

test('the phrases are all found', () => {
  const count = (ending, pairsOf) =>
    sources.filter(([name]) => name.endsWith(ending)).flatMap(([, source]) => pairsOf(source)).length;
  assert.ok(count('.rs', rustPairs) > 900 && count('.ts', scriptPairs) > 800);
});

test('each kind of gap is caught', () => {
  for (const [name, source, fault] of [
    ['a.ts', `phrases({ save: ['Guardar'] })`, 'one language is empty'],
    ['a.ts', `phrases({ save: ['Guardar', 'Guardar'] })`, 'both languages are the same'],
    ['a.ts', 'phrases({ n: [(n) => `Abrir ${n}`, (n) => `Abrir los ${n}`] })', 'Spanish in the English'],
    ['a.svelte', `<script>phrases({ a: ['Open the case', 'Open'] })</script>`, 'English in the Spanish'],
    ['a.svelte', '{#if x}<p class="muted">Sin casos</p>{/if}', 'written in the markup'],
    ['a.svelte', '<Field label="Nombre" />', 'written in the markup'],
    ['a.rs', 'error!(Input, "code", "Falta {x}.", "")', 'one language is empty'],
    ['a.rs', 'text!("Pending", "Pending")', 'both languages are the same'],
  ])
    assert.deepEqual(
      faultsIn(name, source).map((found) => found.split(':')[0]),
      [fault],
      source,
    );
});
