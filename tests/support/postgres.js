// A PostgreSQL server of a test's own, on loopback.
import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atEnd, freePort, scratch, start, until } from './system.js';

const DEBIAN = '/usr/lib/postgresql';
export const PASSWORD = 'clave-de-prueba';

function program(name) {
  const newest = existsSync(DEBIAN) && Math.max(...readdirSync(DEBIAN).map(Number));
  return newest ? join(DEBIAN, String(newest), 'bin', name) : name;
}

/** With `tls`, a certificate and its key, the server offers TLS. */
export async function postgres(t, tls) {
  const [folder, port] = [scratch(t), await freePort()];
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  // It refuses to run as root.
  const owner = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
  const files = { password: PASSWORD, ...tls };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { mode: 0o600 });
  if (owner.uid)
    for (const name of ['.', ...Object.keys(files)]) chownSync(join(folder, name), owner.uid, owner.gid);

  const options = { cwd: folder, env: { PATH: process.env.PATH }, ...owner };
  execFileSync(
    program('initdb'),
    '-D data -U relay -A scram-sha-256 --pwfile password -E UTF8 -N'.split(' '),
    options,
  );
  let running;
  const server = {
    url: `postgres://relay@127.0.0.1:${port}/postgres`,
    async start() {
      running = start(
        t,
        program('postgres'),
        `-D data -p ${port} -k ${folder} -h 127.0.0.1${tls ? ' -l --ssl_cert_file=../cert --ssl_key_file=../key' : ''}`.split(
          ' ',
        ),
        options,
      );
      atEnd(t, server.stop);
      await until(
        () => `PostgreSQL: ${running.stderr}`,
        () => running.stderr.includes('ready to accept'),
      );
    },
    stop: () => running.stop('SIGINT'),
  };
  await server.start();
  return server;
}
