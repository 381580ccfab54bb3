// What each earlier format stored still opens whole. The keys in these fixtures protect nothing real.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { Relay, results } from '../support/relay.js';
import { CONTRACT } from '../support/samples.js';
import { snapshot } from '../support/snapshot.js';
import { ROOT, scratch } from '../support/system.js';

const FIXTURES = join(ROOT, 'tests/fixtures');

for (const name of readdirSync(FIXTURES).filter((name) => name.startsWith('format-'))) {
  test(`${name}: the workspace and the relay's database`, async (t) => {
    const [copy, expected] = [scratch(t), JSON.parse(readFileSync(join(FIXTURES, name, 'expected.json')))];
    cpSync(join(FIXTURES, name), copy, { recursive: true });
    const cli = new Cli(t, {
      COTEJO_HOME: join(copy, 'workspace'),
      COTEJO_RECOVERY_KEY: expected.recovery_key,
    });
    assert.deepEqual(await snapshot(cli), expected.shown);
    assert.equal((await cli.ok('audit', 'verify')).intact, true);
    assert.equal((await cli.ok('verify', cli.file('c.pdf', CONTRACT))).files[0].verdict, 'approved');
    assert.ok((await cli.ok('search', 'ficticia lucia')).cases.some(({ number }) => number === 1));
    assert.equal((await cli.ok('search', '20260147')).documents[0].sha256, expected.shown.documents[0]);

    // The workspace remembers its relay's address, and leaving collects without asking any provider.
    await Relay.start(t, {
      database: join(copy, 'relay/relay.db'),
      url: expected.relay_url,
      options: ['--keep-days', '65535'],
    });
    await cli.ok('relay', 'leave', '--force');
    assert.equal(results(await cli.case('6')), 1);
  });

  test(`${name}: the backup and the evidence pack`, async (t) => {
    const [expected, backup, pack] = ['expected.json', 'backup.tar.age', 'pack.zip'].map((file) =>
      join(FIXTURES, name, file),
    );
    const { recovery_key, public_key, shown } = JSON.parse(readFileSync(expected));
    const cli = new Cli(t, { COTEJO_RECOVERY_KEY: recovery_key });
    const { files } = await cli.ok(
      'verify',
      '--pack',
      pack,
      '--key',
      public_key,
      cli.file('c.pdf', CONTRACT),
    );
    assert.equal(files[0].approvals[0].transaction_id, shown.cases.at(-1).approvals[0].transaction_id);
    await cli.ok('restore', backup);
    assert.deepEqual(await snapshot(cli), shown);
    await cli.ok('audit', 'verify', '--pack', pack);
  });
}
