// The command line as users have it, with the system's own keychain: on Linux, macOS and Windows, or under Wine.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cli } from './cli.js';
import { Desktop } from './desktop.js';
import { atEnd, binary, start } from './system.js';

const IS_WINE = !!process.env.COTEJO_WINE;
export const IS_WINDOWS = IS_WINE || process.platform === 'win32';

/** A path of this machine, as the program sees it. */
export const native = (path) => (IS_WINE && path.startsWith('/') ? `Z:${path.replaceAll('/', '\\')}` : path);

export class NativeCli extends Cli {
  static async start(t) {
    const cli = new NativeCli(t);
    cli.home = join(cli.folder, 'Oficina de José Ñandú', 'espacio de trabajo');
    // Linux gets a keyring of its own. The other systems have one for each account, so the entry is removed afterwards.
    const system = IS_WINE || process.platform !== 'linux' ? process.env : (await Desktop.start(t)).env;
    const inherited = Object.entries(system).filter(([name]) => !name.startsWith('COTEJO_'));
    // Wine reads its arguments and names its files in the locale's encoding.
    const locale = IS_WINE && { LC_ALL: 'C.UTF-8' };
    cli.env = {
      ...Object.fromEntries(inherited),
      ...locale,
      COTEJO_HOME: native(cli.home),
      COTEJO_LANG: 'en',
    };
    atEnd(t, () => cli.#forgetKey());
    return cli;
  }

  spawn(args) {
    const program = IS_WINE ? ['wine', binary('cotejo.exe')] : [binary('cotejo')];
    const [command, ...words] = [...program, ...args.map(native)];
    return start(this.t, command, words, { env: this.env, cwd: this.folder });
  }

  #forgetKey() {
    const manifest = join(this.home, 'workspace.json');
    if (!existsSync(manifest)) return;
    const { id } = JSON.parse(readFileSync(manifest, 'utf8'));
    if (process.platform === 'win32') spawnSync('cmdkey', [`/delete:${id}.cotejo`]);
    if (process.platform === 'darwin')
      spawnSync('security', ['delete-generic-password', '-s', 'cotejo', '-a', id]);
  }
}
