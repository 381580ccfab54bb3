// Measures the relay on loopback. `scripts/bench` runs it on a release build. Memory is read from Linux's /proc.
import assert from 'node:assert/strict';
import { closeSync, fsyncSync, openSync, readFileSync, writeSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { postgres } from '../support/postgres.js';
import { Relay } from '../support/relay.js';
import { scratch } from '../support/system.js';

const [DELIVERIES, SENDERS, CONSOLES, PICK_UPS] = [10_000, 32, 3, 50];
const BODY = JSON.stringify({ padding: 'x'.repeat(2034) });

function send(url, agent) {
  return new Promise((resolve, reject) => {
    const answered = (reply) => reply.resume().on('end', () => resolve(reply.statusCode));
    request(url, { method: 'POST', agent }, answered).on('error', reject).end(BODY);
  });
}

async function perSecond(count, work) {
  const began = performance.now();
  await work();
  return Math.round((count * 1000) / (performance.now() - began));
}

function load(url, count, senders) {
  const agent = new Agent({ keepAlive: true });
  let left = count;
  const sender = async () => {
    while (left-- > 0) assert.equal(await send(url, agent), 200);
  };
  return perSecond(count, () => Promise.all(Array.from({ length: senders }, sender)));
}

test('the disk, for comparison', async (t) => {
  const file = openSync(join(scratch(t), 'flushes'), 'w');
  const flushes = await perSecond(1000, () => {
    for (let n = 0; n < 1000; n += 1) {
      writeSync(file, BODY);
      fsyncSync(file);
    }
  });
  closeSync(file);
  console.log(`Disk: ${flushes} flushed 2 KB writes a second`);
});

for (const kind of ['SQLite', 'PostgreSQL']) {
  test(kind, async (t) => {
    const database = kind === 'SQLite' ? undefined : (await postgres(t)).url;
    const relay = await Relay.start(t, { database, options: ['--max-per-second', '1000000'] });
    const consoles = [];
    for (let n = 0; n < CONSOLES; n += 1)
      await relay.enrol((consoles[n] = await Cli.workspace(t)), { name: `${n}` });
    const url = `${relay.publicUrl}/callbacks/soyio`;

    const alone = await load(url, DELIVERIES / 10, 1);
    const together = await load(url, DELIVERIES - DELIVERIES / 10, SENDERS);
    const peak = readFileSync(`/proc/${relay.running.child.pid}/status`, 'utf8').match(/VmHWM:\s+(\d+)/)[1];
    await relay.restart();
    assert.equal((await relay.waiting())[0], DELIVERIES);
    const drained = await perSecond(DELIVERIES, () => consoles[0].ok('sync'));

    // By way of a second instance where there can be one, which is the slower path.
    const entrance = database ? await Relay.start(t, { database }) : relay;
    await consoles[0].serve();
    const delays = [];
    for (let n = 0; n < PICK_UPS; n += 1) {
      const [began, collected] = [performance.now(), relay.running.stderr.length];
      await send(url.replace(relay.url, entrance.url));
      while (!relay.running.stderr.includes('collected', collected))
        await new Promise((go) => setTimeout(go, 2));
      delays.push(Math.round(performance.now() - began));
    }
    console.log(
      `${kind}: ${together} a second from ${SENDERS} senders, ${alone} from one; ${Math.round(peak / 1024)} MiB at most with ` +
        `${DELIVERIES} waiting; a console drains ${drained} a second, and has a new one in at most ${Math.max(...delays)} ms`,
    );
  });
}
