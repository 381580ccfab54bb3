// Measures verifying and importing against the usual tools. `scripts/bench` runs it on a release build.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { benchFolder, hugePdf, pdfs } from './data.js';
import { cotejo, inSeconds, median, peakMemory, race, report, shell } from './measure.js';

const [FILES, MANY_FILES, MEGABYTES, CORES] = [5000, 50_000, 150, availableParallelism()];

const openssl = (count) =>
  `find . -type f -print0 | xargs -0 -P ${CORES} -n ${Math.ceil(count / CORES / 4)} openssl dgst -sha256`;

async function archived(t, folder, count) {
  const cli = await Cli.workspace(t);
  const memory = peakMemory(cli, 'import', '--no-index', folder);
  const { files } = await cli.ok('verify', folder);
  assert.equal(files.filter(({ verdict }) => verdict === 'archived').length, count);
  shell('sync');
  return { cli, memory };
}

test('files', async (t) => {
  const root = benchFolder(t);
  const folder = pdfs(root, FILES);
  let verifying;

  await t.test('verify', async (t) => {
    const { cli } = await archived(t, folder, FILES);
    const [sums, known] = [join(cli.folder, 'sums'), join(cli.folder, 'known')];
    shell(
      `find . -type f -print0 | xargs -0 sha256sum > '${sums}'; hashdeep -c sha256 -r -l . > '${known}'`,
      folder,
    );
    const times = race(15, {
      cotejo: () => cotejo(cli, 'verify', folder),
      openssl: () => shell(openssl(FILES), folder),
    });
    const others = race(3, {
      'rhash -c': () => shell(`rhash --sha256 -c '${sums}'`, folder),
      'hashdeep -a': () => shell(`hashdeep -c sha256 -a -k '${known}' -r -l .`, folder),
      'sha256sum -c': () => shell(`sha256sum -c '${sums}'`, folder),
    });
    verifying = times.cotejo;
    report(
      `Verify ${FILES} PDFs, against openssl on ${CORES} cores`,
      times.cotejo / times.openssl,
      '×',
      1.15,
      inSeconds({ ...times, ...others }),
    );
    report('Memory to verify them', peakMemory(cli, 'verify', folder), ' MB', MEGABYTES);
  });

  await t.test('import', async (t) => {
    const times = { cotejo: [], 'cp -r and sync': [] };
    for (let round = 0; round < 5; round += 1) {
      const cli = await Cli.workspace(t);
      shell('sync');
      times['cp -r and sync'].push(shell(`cp -r --reflink=never '${folder}' copy && sync`, cli.folder));
      times.cotejo.push(cotejo(cli, 'import', '--no-index', folder));
      rmSync(cli.folder, { recursive: true });
    }
    const [own, copy] = Object.values(times).map(median);
    report(
      `Import ${FILES} PDFs, against a copy`,
      own / copy,
      '×',
      6,
      inSeconds({ cotejo: own, 'cp -r and sync': copy }),
    );
  });

  await t.test('one large file', async (t) => {
    const file = hugePdf(root, 2);
    const { cli, memory } = await archived(t, file, 1);
    report('Memory to import one 2 GiB file', memory, ' MB', MEGABYTES);
    report('Memory to verify it', peakMemory(cli, 'verify', file), ' MB', MEGABYTES);
  });

  await t.test('ten times as many', async (t) => {
    const many = pdfs(root, MANY_FILES);
    const { cli, memory } = await archived(t, many, MANY_FILES);
    const times = race(5, {
      cotejo: () => cotejo(cli, 'verify', many),
      openssl: () => shell(openssl(MANY_FILES / 10), many),
    });
    report(
      `Verify ${MANY_FILES} PDFs, against ${FILES}`,
      times.cotejo / verifying,
      '×',
      12,
      inSeconds(times),
    );
    report('Memory to verify them', peakMemory(cli, 'verify', many), ' MB', MEGABYTES);
    report('Memory to import them', memory, ' MB');
  });
});
