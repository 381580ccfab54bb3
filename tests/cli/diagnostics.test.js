import assert from 'node:assert/strict';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { pdf } from '../support/samples.js';
import { withSoyio } from '../support/soyio.js';

async function report(cli, name) {
  const { path } = await cli.ok('diagnostics', '--out', join(cli.folder, name));
  return JSON.parse(readFileSync(path));
}

test('diagnostics say what failed, and nothing that was typed or received', async (t) => {
  const { cli, soyio } = await withSoyio(t);
  await cli.set('general', { officer: 'Oficial Zafiro' });
  await cli.ok('import', cli.file('Zafiro.pdf', pdf('Zafiro')));
  await soyio.request('Cliente Zafiro', '--name', 'Zafiro', '--rut', '11111111-1');
  soyio.override = () => [422, { message: 'Zafiro no vale' }];
  await cli.exits(
    3,
    'soyio',
    'request',
    '--template',
    'x',
    '--reference',
    'Zafiro',
    '--email',
    'zafiro@ejemplo.test',
  );
  await cli.fails(2, 'case_not_found', 'case', 'show', 'Zafiro');

  const told = await report(cli, 'd.json');
  assert.deepEqual(
    told.log.map((line) => line.split(' ').slice(3).join(' ')),
    ['Soyio provider_refused', 'command_line case_not_found'],
  );
  const { cases, texts, settings, providers } = told.workspace;
  assert.deepEqual(
    [cases.all, texts, settings.soyio.api_key, providers[2].last_contact.problem],
    [2, { indexed: 1 }, 'set', 'provider_refused'],
  );
  assert.doesNotMatch(
    JSON.stringify(told),
    new RegExp(`zafiro|11111111|api-secret|webhook-secret|127\\.0|AGE-SECRET|${cli.folder}`, 'i'),
  );
  assert.deepEqual((await report(cli.with({ COTEJO_RECOVERY_KEY: '' }), 'e.json')).workspace, {
    problem: 'locked',
  });
});

test('the log is rotated, and only its last four files are kept', async (t) => {
  const cli = await Cli.workspace(t);
  const logs = join(cli.folder, '.local/share/Cotejo/logs');
  await cli.fails(2, 'case_not_found', 'case', 'show', '1');
  for (const round of [1, 2, 3, 4, 5]) {
    appendFileSync(join(logs, 'cotejo.log'), `${String(round).repeat(256 * 1024)}\n`);
    await cli.fails(2, 'case_not_found', 'case', 'show', '1');
  }
  assert.deepEqual(readdirSync(logs).sort(), ['cotejo.1.log', 'cotejo.2.log', 'cotejo.3.log', 'cotejo.log']);
  assert.deepEqual(
    (await report(cli, 'd.json')).log.filter((line) => line.length > 1000).map(([digit]) => digit),
    ['3', '4', '5'],
  );
});
