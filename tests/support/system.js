// Processes, ports and scratch folders, each cleaned up with the test that asked for it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const ROOT = resolve(import.meta.dirname, '../..');
const BUILT = join(
  process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target'),
  process.env.COTEJO_PROFILE ?? 'debug',
);
export const binary = (name) => join(process.env.COTEJO_BIN_DIR ?? BUILT, name);

const cleanups = new WeakMap();

/** Runs `cleanup` when the test ends, before those that were registered earlier. */
export function atEnd(t, cleanup) {
  if (!cleanups.has(t)) {
    cleanups.set(t, []);
    t.after(async () => {
      for (const next of cleanups.get(t).reverse()) await next();
    });
  }
  cleanups.get(t).push(cleanup);
}

export function scratch(t) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cotejo-test-')));
  atEnd(t, () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function filesUnder(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Polls until `look` gives something. The limit only turns a hang into a failure. */
export async function until(what, look, limitMs = Number(process.env.COTEJO_TEST_PATIENCE_MS ?? 60_000)) {
  const deadline = performance.now() + limitMs;
  for (;;) {
    const found = await look();
    if (found) return found;
    if (performance.now() > deadline)
      throw new Error(`Gave up waiting for ${typeof what === 'function' ? await what() : what}`);
    await sleep(40);
  }
}

/** Starts a program and gathers its output. It is stopped when the test ends. */
export function start(t, program, args, options = {}) {
  const child = spawn(program, args, options);
  const running = { child, stdout: '', stderr: '', ended: false };
  child.stdout.setEncoding('utf8').on('data', (text) => (running.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (running.stderr += text));
  const gone = once(child, 'exit');
  running.exit = once(child, 'close').then(([status]) => {
    running.ended = true;
    return status;
  });
  running.stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return gone;
  };
  // Gently first, so that an X server removes its socket.
  atEnd(t, () =>
    Promise.race([running.stop(), sleep(2000, null, { ref: false })]).then(() => running.stop('SIGKILL')),
  );
  return running;
}

/** Where /proc/PID/stat has the number of threads, after the state and the parent. */
const THREADS = 15;

/** The processes that are running, with their parents. */
export function processes() {
  return readdirSync('/proc')
    .filter(Number)
    .flatMap((pid) => {
      try {
        const [state, parent, ...rest] = readFileSync(`/proc/${pid}/stat`, 'utf8')
          .split(') ')
          .at(-1)
          .split(' ');
        // A process shows as a zombie once its first thread ends, while the others may still hold its sockets.
        const isGone = state === 'Z' && rest[THREADS] === '1';
        return isGone ? [] : [{ pid: Number(pid), parent: Number(parent) }];
      } catch {
        return [];
      }
    });
}

/** Ends a process that a test started through another program, and waits until it is gone. */
export function end(pid) {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
  return until(`process ${pid} to end`, () => !processes().some((other) => other.pid === pid));
}
