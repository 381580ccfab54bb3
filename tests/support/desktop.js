// A Linux desktop for one test: an X server, a session bus with a real keyring, and a "browser" that only notes addresses.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { write } from './samples.js';
import { scratch, start, until } from './system.js';

// No service folders, so that the bus starts nothing that would outlive the test.
const BUS = `<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
  <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`;

export class Desktop {
  #opened = 0;

  /** `withCases` lets a new demo fill itself, as it does for users. */
  static async start(t, { language = 'es_BO.UTF-8', withCases = false } = {}) {
    const desktop = new Desktop();
    const home = scratch(t);
    const browser = write(home, 'bin/xdg-open', `#!/bin/sh\nprintf '%s\\n' "$1" >> "$HOME/opened"\n`);
    chmodSync(browser, 0o755);
    mkdirSync(join(home, 'run'), { mode: 0o700 });
    mkdirSync(join(home, 'tmp'));
    const env = {
      PATH: `${join(home, 'bin')}:${process.env.PATH}`,
      HOME: home,
      TMPDIR: join(home, 'tmp'),
      XDG_RUNTIME_DIR: join(home, 'run'),
      LANGUAGE: language,
      LANG: 'C.UTF-8',
      TZ: 'America/La_Paz',
      COTEJO_BARE_DEMO: String(!withCases),
      NO_AT_BRIDGE: '1',
      GSETTINGS_BACKEND: 'memory',
    };
    const firstLine = async (program, ...args) => {
      const running = start(t, program, args, { env });
      return (await until(program, () => running.stdout.includes('\n') && running.stdout)).trim();
    };
    env.DISPLAY = `:${await firstLine('Xvfb', '-displayfd', '1', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp')}`;
    env.DBUS_SESSION_BUS_ADDRESS = await firstLine(
      'dbus-daemon',
      `--config-file=${write(home, 'bus.conf', BUS)}`,
      '--print-address',
    );
    Object.assign(desktop, { t, home, env });

    start(t, 'gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'], {
      env,
    }).child.stdin.end('test');
    const question = [
      '--session',
      '--print-reply',
      '--dest=org.freedesktop.DBus',
      '/',
      'org.freedesktop.DBus.ListNames',
    ];
    await until('the keyring', () =>
      desktop.run('dbus-send', ...question).includes('org.freedesktop.secrets'),
    );
    return desktop;
  }

  run(program, ...args) {
    return execFileSync(program, args, {
      env: this.env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    });
  }

  /** Puts `text` on the clipboard, as another program would. */
  copy(text) {
    start(this.t, 'xclip', ['-quiet', '-selection', 'clipboard'], { env: this.env }).child.stdin.end(text);
  }

  /** The next address that was handed to the system browser. */
  async nextOpened() {
    const log = join(this.home, 'opened');
    const url = await until(
      'the browser to open',
      () => existsSync(log) && readFileSync(log, 'utf8').split('\n')[this.#opened],
    );
    this.#opened += 1;
    return url;
  }

  /** Gives a function that returns what has been sent to the desktop's notification service since. */
  async watchNotifications() {
    const monitor = start(this.t, 'dbus-monitor', ['--session', 'interface=org.freedesktop.Notifications'], {
      env: this.env,
    });
    await until('the bus monitor', () => monitor.stdout);
    return () => monitor.stdout;
  }

  /** Types `path` into the native file dialog. It must be ASCII, since xdotool drops other letters. */
  async answerDialog(path) {
    const find = () => this.#windows('^(Open|Save|Select) (File|Folder)')[0];
    const dialog = await until('the file dialog', find);
    // GTK drops keys while the dialog loads, and says nothing when it has.
    await until('the file dialog to close', async () => {
      await sleep(600);
      if (!find()) return true;
      // From "Recent", where the dialog starts, GTK accepts no typed folder.
      this.run('xdotool', 'windowfocus', dialog, 'key', 'alt+Home', 'sleep', '0.3');
      this.run('xdotool', 'key', 'ctrl+l', 'key', 'ctrl+a', 'type', '--delay', '4', path);
      this.run('xdotool', 'sleep', '0.5', 'key', 'Return', 'sleep', '0.6');
      return !find();
    });
  }

  /** Drags files from another program's window onto Cotejo's, with the mouse. */
  async drag(paths, whileOver) {
    const program = join(this.home, 'bin/drag-source');
    if (!existsSync(program)) {
      const flags = execFileSync('pkg-config', ['--cflags', '--libs', 'gtk+-3.0'], { encoding: 'utf8' })
        .trim()
        .split(/\s+/);
      execFileSync('cc', [join(import.meta.dirname, 'drag-source.c'), '-o', program, ...flags]);
    }
    const source = start(this.t, program, paths, { env: this.env });
    const window = await until('the drag source', () => this.#windows('^drag-source$')[0]);
    this.run(
      'xdotool',
      'windowmove',
      window,
      '0',
      '0',
      'sleep',
      '0.3',
      'mousemove',
      '20',
      '20',
      'mousedown',
      '1',
    );
    for (const step of [40, 80, 300, 500, 520])
      this.run('xdotool', 'sleep', '0.1', 'mousemove', `${step + 200}`, `${step}`);
    await whileOver();
    this.run('xdotool', 'mouseup', '1');
    return source;
  }

  /** Gives Cotejo's window the whole screen. */
  fillScreen() {
    const [window] = this.#windows('^Cotejo$');
    this.run('xdotool', 'windowmove', window, '0', '0', 'windowsize', '--sync', window, '100%', '100%');
  }

  /** With no window manager, nothing else gives it the keyboard. */
  focusWindow() {
    this.run('xdotool', 'windowfocus', '--sync', this.#windows('^Cotejo$')[0]);
  }

  #windows(title) {
    try {
      return this.run('xdotool', 'search', '--onlyvisible', '--name', title).split('\n').filter(Boolean);
    } catch {
      return [];
    }
  }
}
