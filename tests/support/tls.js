import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A self-signed certificate for loopback and for `*.ejemplo.test`, in the folder of `cli`. */
export function certificate(cli, name) {
  const [key, cert] = ['key', 'crt'].map((ending) => join(cli.folder, `${name}.${ending}`));
  const options = `req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1,DNS:*.ejemplo.test -addext basicConstraints=critical,CA:FALSE`;
  execFileSync('openssl', [...options.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  return { paths: [cert, key], key: readFileSync(key, 'utf8'), cert: readFileSync(cert, 'utf8') };
}
