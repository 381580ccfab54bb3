import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { binary } from '../support/system.js';

export const percentile = (values, share) =>
  values.toSorted((one, other) => one - other)[Math.ceil(values.length * share) - 1];
export const median = (values) => percentile(values, 0.5);

/** The seconds that a program takes from start to exit, its output thrown away. */
export function timed(program, args, options = {}) {
  const began = performance.now();
  const { status, stderr } = spawnSync(program, args, { stdio: ['ignore', 'ignore', 'pipe'], ...options });
  const seconds = (performance.now() - began) / 1000;
  assert.equal(status, 0, `${program} ${args.join(' ')}: ${stderr}`);
  return seconds;
}

export const cotejo = (cli, ...args) => timed(binary('cotejo'), [...args, '--json'], { env: cli.env });
export const shell = (script, cwd) => timed('bash', ['-o', 'pipefail', '-c', script], { cwd });

/** The most memory that a command holds at once, in MB. */
export function peakMemory(cli, ...args) {
  const report = join(cli.folder, 'memory');
  timed('/usr/bin/time', ['-f', '%M', '-o', report, binary('cotejo'), ...args, '--json'], { env: cli.env });
  return Math.round((Number(readFileSync(report, 'utf8')) * 1024) / 1e6);
}

/** Each one's median time. They take turns, so that a slow spell of the machine falls on all alike. */
export function race(rounds, runners) {
  const times = Object.values(runners).map(() => []);
  for (let round = 0; round < rounds; round += 1)
    Object.values(runners).forEach((run, index) => times[index].push(run()));
  return Object.fromEntries(Object.keys(runners).map((name, index) => [name, median(times[index])]));
}

/** Prints a figure beside its target. A miss is reported, and fails nothing. */
export function report(work, figure, unit, limit, detail = '') {
  const outcome =
    limit === undefined ? '' : `, at most ${limit}${unit}: ${figure <= limit ? 'met' : 'MISSED'}`;
  console.log(`${work}: ${Number(figure.toPrecision(3))}${unit}${outcome}${detail && ` (${detail})`}`);
}

export const inSeconds = (times) =>
  Object.entries(times)
    .map(([name, seconds]) => `${name} ${seconds.toFixed(2)} s`)
    .join(', ');
