// Measures a workspace of ten years, from the command line and in the real window. `scripts/bench` runs it on a release build.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { Desktop } from '../support/desktop.js';
import { binary, start, until } from '../support/system.js';
import { Window } from '../support/window.js';
import { benchFolder, cast, largeWorkspace, pdfs, Random } from './data.js';
import { cotejo, median, percentile, report } from './measure.js';

const [RECORDS, QUERIES, MILLISECONDS, STARTS] = [100_000, 300, 50, 7];
const NO_FILTER = {
  view: 'all',
  provider: null,
  status: null,
  decision: null,
  flag: null,
  text: '',
  limit: 100,
};

/** What officers ask, each kind as often as the others. Words are drawn as they occur, so most are the common and slow ones. */
function questions({ words, people, documents }) {
  const random = new Random('questions');
  const [word, person] = [() => random.zipf(words), () => random.pick(people)];
  const each = (kinds) => Array.from({ length: QUERIES }, (_, index) => kinds[index % kinds.length]());
  return {
    searches: each([
      word,
      () => word().slice(0, 2 + random.below(5)),
      () => `${word()} ${word()}`,
      () => `contrato de ${word()}`,
      () => person().name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase(),
      () => Number(person().number).toLocaleString('en'),
      () => person().reference,
      () => person().transaction,
      () => random.pick(documents).sha256.slice(0, 12),
      () => `zz${random.below(1000)}`,
    ]),
    pages: each([
      () => ({ view: random.pick(['all', 'review', 'flagged', 'waiting', 'stalled', 'decided']) }),
      () => ({
        provider: random.pick(['agetic', 'idg', 'modo']),
        status: random.pick(['completed', 'failed', 'revoked']),
      }),
      () => ({ view: 'decided', flag: random.pick(['sanctions_hit', 'under_age']) }),
      () => ({ text: person().name.split(' ')[1] }),
      () => ({ view: 'review', text: person().number }),
    ]),
    digests: each([() => random.pick(documents).sha256]),
  };
}

function reportTimes(work, milliseconds) {
  const detail = `median ${median(milliseconds).toFixed(0)} ms, slowest ${Math.max(...milliseconds).toFixed(0)} ms`;
  report(`${work}, 95th percentile`, percentile(milliseconds, 0.95), ' ms', MILLISECONDS, detail);
}

/** A desktop whose keychain opens `cli`'s workspace. */
async function desktopFor(t, cli) {
  const desktop = await Desktop.start(t, { language: 'en_GB.UTF-8' });
  Object.assign(desktop.env, { COTEJO_HOME: cli.env.COTEJO_HOME });
  await cli.with({ DBUS_SESSION_BUS_ADDRESS: desktop.env.DBUS_SESSION_BUS_ADDRESS }).ok('recover-key');
  return desktop;
}

async function secondsToStart(desktop) {
  const window = await Window.open(desktop);
  while (!(await window.text('main')).includes('AGETIC'));
  const seconds = (performance.now() - window.launchedAt) / 1000;
  await window.close();
  return seconds;
}

/** The milliseconds that each call takes, as the page sees it. */
async function inWindow(window, command, calls) {
  const script = `const [command, calls, done] = arguments, times = [];
    (async () => {
      for (const args of calls) {
        const began = performance.now();
        await window.__TAURI_INTERNALS__.invoke(command, args);
        times.push(performance.now() - began);
      }
    })().then(() => done(times), (fault) => done(fault));`;
  const times = await window.asyncScript(script, command, calls);
  assert.ok(Array.isArray(times), JSON.stringify(times));
  return times;
}

/** Drops `folder` on a screen, and gives the page's longest freeze and its slowest search until it shows `outcome`. */
async function whileWorking(window, desktop, [screen, outcome], folder) {
  await window.go(screen);
  await window.script(`const watch = (window.watch = { freeze: 0, search: 0, last: performance.now() });
    setInterval(() => ([watch.freeze, watch.last] = [Math.max(watch.freeze, performance.now() - watch.last), performance.now()]), 10);
    setInterval(async () => {
      const began = performance.now();
      await window.__TAURI_INTERNALS__.invoke('search', { text: 'cliente', limit: 8 });
      watch.search = Math.max(watch.search, performance.now() - began);
    }, 500);`);
  // A second launch hands its paths to the open window, as a drop does.
  await start(desktop.t, binary('cotejo-desktop'), [folder], { env: desktop.env }).exit;
  await until(screen, async () => outcome.test(await window.text('main')), 300_000);
  const { freeze, search } = await window.script('return window.watch');
  report(
    `Window, ${screen} on 5000 PDFs, longest freeze`,
    freeze,
    ' ms',
    undefined,
    `slowest search meanwhile ${Math.round(search)} ms`,
  );
}

test('records', async (t) => {
  const [root, everyone] = [benchFolder(t), cast(RECORDS)];
  const [cli, { searches, pages, digests }] = [await largeWorkspace(t, root, everyone), questions(everyone)];
  const [first] = everyone.people;
  assert.equal((await cli.ok('search', first.reference)).cases[0].person_name, first.name);
  assert.equal((await cli.ok('search', first.number)).documents[0].sha256, everyone.documents[0].sha256);

  await t.test('command line, each a process of its own', () => {
    const flags = ({ text, ...filters }) =>
      Object.entries({ ...filters, ...(text && { search: text }) }).flatMap(([name, value]) => [
        `--${name}`,
        value,
      ]);
    reportTimes(
      'Command line, search',
      searches.map((text) => 1000 * cotejo(cli, 'search', text)),
    );
    reportTimes(
      'Command line, a page of cases',
      pages.map((query) => 1000 * cotejo(cli, 'case', 'list', '--limit', '100', ...flags(query))),
    );
    reportTimes(
      'Command line, lookup by digest',
      digests.map((digest) => 1000 * cotejo(cli, 'verify', '--hash', digest)),
    );
  });

  await t.test('window', async (t) => {
    const [large, empty] = [await desktopFor(t, cli), await desktopFor(t, await Cli.workspace(t))];
    const starts = [[], []];
    for (let round = 0; round < STARTS; round += 1)
      for (const [index, desktop] of [large, empty].entries())
        starts[index].push(await secondsToStart(desktop));
    const [full, bare] = starts.map(median);
    report('Start to a usable window', full, ' s', 1.5);
    report('The same, against an empty workspace', full / bare, '×', 1.5, `empty ${bare.toFixed(2)} s`);

    const window = await Window.open(large);
    await window.sees('AGETIC');
    reportTimes(
      'Window, search',
      await inWindow(
        window,
        'search',
        searches.map((text) => ({ text, limit: 8 })),
      ),
    );
    reportTimes(
      'Window, a page of cases',
      await inWindow(
        window,
        'list_cases',
        pages.map((query) => ({ query: { ...NO_FILTER, ...query } })),
      ),
    );
    const lookUp = (pasted) => ({
      request: { paths: [], pasted, online: false, keep: false },
      with_pack: false,
    });
    reportTimes('Window, lookup by digest', await inWindow(window, 'verify', digests.map(lookUp)));
    const folder = pdfs(root, 5000);
    await whileWorking(window, large, ['Documents', /5,000 (added|were)/], folder);
    await whileWorking(window, large, ['Verify', /Archived: 5000/], folder);
  });
});
