// Kills the console and the relay during imports and deliveries, which come twice and out of order.
// COTEJO_KILLS and COTEJO_SEED choose the run. The seed fixes each choice, though not what the OS does between them.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { dirname } from 'node:path';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { notification, request, withMock } from '../support/agetic.js';
import { post } from '../support/http.js';
import { result, withIdg } from '../support/idg.js';
import { postgres } from '../support/postgres.js';
import { inbox, Relay } from '../support/relay.js';
import { pdf, sha256 } from '../support/samples.js';

const KILLS = Number(process.env.COTEJO_KILLS ?? 30);
const SEED = process.env.COTEJO_SEED ?? '1';
const KILLS_PER_ROUND = 10;
const FILES_PER_ROUND = 12;

/** A stream of whole numbers below `limit`. */
function dice(name) {
  let turn = 0;
  return (limit) => createHash('sha256').update(`${SEED} ${name} ${turn++}`).digest().readUInt32BE() % limit;
}

for (const kind of ['SQLite', 'PostgreSQL']) {
  test(`${KILLS} kills with the relay on ${kind}, seed ${SEED}`, async (t) => {
    const relay = await Relay.start(t, { database: kind === 'SQLite' ? undefined : (await postgres(t)).url });
    const { cli } = await withMock(t);
    const [{ idg }, listener] = [await withIdg(t, cli), cli.callbacks];
    await relay.enrol(cli, { name: 'ana' });
    const [killer, sender] = [dice('killer'), dice('sender')];
    const [messages, acknowledged, imported] = [[], [], []];
    const counts = { console: 0, relay: 0, import: 0, sent: 0 };
    let serving = cli.start('serve');

    async function openCases(round) {
      const [link, approval] = [
        await idg.link(`R${round}`),
        await request(cli, cli.file(`${round}.pdf`, pdf(`${round}`))),
      ];
      return [
        {
          id: link.id,
          to: 'idg',
          authorization: link.sent.authorization,
          body: result(`R${round}`),
          kind: 'result_received',
        },
        {
          id: approval.id,
          to: 'agetic',
          authorization: 'callback-secret',
          body: notification(approval),
          kind: 'approved',
        },
      ];
    }

    /** Each attempt has bytes of its own, so that each answer of 200 can be looked for. */
    async function deliver(message) {
      const [body, isRelayed] = [JSON.stringify({ ...message.body, attempt: counts.sent++ }), sender(4) > 0];
      const url = `${isRelayed ? relay.publicUrl : listener}/callbacks/${message.to}`;
      const answer = await post(url, body, { authorization: message.authorization }).catch(() => undefined);
      if (answer?.status === 200) acknowledged.push(sha256(body));
      message.isAcknowledged ||= answer?.status === 200;
    }

    for (let round = 0, kills = 0; kills < KILLS; round += 1) {
      messages.push(...(await openCases(round)));
      const files = Array.from({ length: FILES_PER_ROUND }, (_, n) =>
        cli.file(`${round}/${n}.pdf`, pdf(`${round} ${n}`, { padding: 300_000 })),
      );
      const importing = () => cli.start('import', dirname(files[0]), '--no-index');
      let [importer, isSending] = [importing(), true];
      const senders = [1, 2].map(async () => {
        for (; isSending; await sleep(sender(40)))
          await deliver(messages.at(-1 - sender(Math.min(6, messages.length))));
      });
      for (const end = Math.min(kills + KILLS_PER_ROUND, KILLS); kills < end; kills += 1) {
        await sleep(killer(150));
        const victim = ['console', 'relay', 'import'].at(killer(importer.ended ? 2 : 3));
        counts[victim] += 1;
        if (victim === 'relay') await relay.restart();
        else if (victim === 'console') serving = await serving.stop('SIGKILL').then(() => cli.start('serve'));
        else importer = await importer.stop('SIGKILL').then(importing);
      }
      isSending = false;
      await Promise.all(senders);
      const { status, json } = await importer.result();
      assert.deepEqual([status, json.files.length], [0, FILES_PER_ROUND]);
      imported.push(dirname(files[0]));
    }

    await serving.stop('SIGKILL');
    await cli.ok('sync');
    assert.deepEqual(await relay.waiting(), { ana: 0 });
    const stored = await inbox(cli, '--all', '--limit', String(counts.sent));
    const digests = new Set(stored.map((delivery) => delivery.sha256));
    assert.equal(digests.size, stored.length, 'no delivery is stored twice');
    assert.deepEqual(
      acknowledged.filter((digest) => !digests.has(digest)),
      [],
      'no acknowledged delivery is lost',
    );
    assert.deepEqual([...new Set(stored.map(({ state }) => state))], ['applied']);
    for (const { id, kind, isAcknowledged } of messages) {
      const times = (await cli.case(id)).events.filter((event) => event.kind === kind).length;
      assert.ok(times === 1 || (times === 0 && !isAcknowledged), `${kind} ${times} times in ${id}`);
    }
    await cli.ok('verify', ...imported);
    const audit = await cli.ok('audit', 'verify');
    t.diagnostic(
      JSON.stringify({
        ...counts,
        acknowledged: acknowledged.length,
        files: audit.files,
        entries: audit.entries,
      }),
    );
  });
}
