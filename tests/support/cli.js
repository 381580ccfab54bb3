import assert from 'node:assert/strict';
import { join } from 'node:path';
import { write } from './samples.js';
import { binary, freePort, scratch, start, until } from './system.js';

/** The `cotejo` command, with a home of its own and no keychain. */
export class Cli {
  constructor(t, env = {}) {
    this.t = t;
    this.folder = scratch(t);
    this.home = join(this.folder, 'espacio de trabajo');
    const noKeychain = `unix:path=${join(this.folder, 'no-bus')}`;
    this.env = {
      HOME: this.folder,
      COTEJO_HOME: this.home,
      COTEJO_LANG: 'en',
      DBUS_SESSION_BUS_ADDRESS: noKeychain,
      ...env,
    };
  }

  /** A new workspace whose listener has a port to itself. */
  static async workspace(t) {
    const cli = new Cli(t);
    cli.env.COTEJO_RECOVERY_KEY = (await cli.ok('init', '--no-keychain')).recovery_key;
    const listen = `127.0.0.1:${await freePort()}`;
    cli.callbacks = `http://${listen}`;
    await cli.set('callbacks', { listen });
    return cli;
  }

  file(name, bytes) {
    return write(join(this.folder, 'archivos'), name, bytes);
  }

  /** The same workspace, with more variables set. */
  with(env) {
    return Object.assign(Object.create(this), { env: { ...this.env, ...env } });
  }

  spawn(args) {
    return start(this.t, binary('cotejo'), args, { env: this.env, cwd: this.folder });
  }

  /** Starts a command, for one that prints a line to act on and then waits. */
  start(...args) {
    const running = this.spawn([...args, '--json', '--no-browser']);
    running.signal = (name) =>
      until(`"${name}:" from cotejo ${args[0]}`, () => {
        const value = running.stderr.match(new RegExp(`^${name}: (.*)\n`, 'm'))?.[1];
        assert.ok(value || !running.ended, `It ended first: ${running.stdout}${running.stderr}`);
        return value;
      });
    running.printed = async () =>
      JSON.parse(await until('a line of output', () => running.stdout.endsWith('\n') && running.stdout));
    running.result = async () => ({ status: await running.exit, json: JSON.parse(running.stdout) });
    return running;
  }

  run(...args) {
    return this.start(...args).result();
  }

  async exits(expected, ...args) {
    const { status, json } = await this.run(...args);
    assert.equal(status, expected, `cotejo ${args.join(' ')}: ${JSON.stringify(json)}`);
    return json;
  }

  ok(...args) {
    return this.exits(0, ...args);
  }

  async fails(status, code, ...args) {
    const { error } = await this.exits(status, ...args);
    assert.equal(error.code, code, error.message);
    return error.message;
  }

  /** What a person would read. */
  async text(...args) {
    const running = this.spawn(args);
    await running.exit;
    return running.stdout + running.stderr;
  }

  settingsFile(values) {
    return write(join(this.folder, 'ajustes'), 'section.json', JSON.stringify(values));
  }

  set(section, values) {
    return this.ok('settings', 'set', section, '--file', this.settingsFile(values));
  }

  async serve() {
    const server = this.start('serve');
    await server.signal('listening');
    return server;
  }

  /** Starts the sandbox and points this workspace at it. */
  async sandbox(...options) {
    const running = this.start(
      'sandbox',
      '--listen',
      '127.0.0.1:0',
      '--callbacks',
      this.callbacks,
      ...options,
    );
    const described = await running.printed();
    for (const [section, values] of Object.entries(described.settings)) await this.set(section, values);
    return { ...described, stop: running.stop };
  }

  case(id) {
    return this.ok('case', 'show', id);
  }
}
