// A relay as its administrator runs it.
import { join } from 'node:path';
import { Cli } from './cli.js';
import { PASSWORD } from './postgres.js';
import { freePort } from './system.js';

export class Relay {
  /** On a SQLite file of its own, unless it is given a database. */
  static async start(t, { database, url, options = [], env } = {}) {
    const relay = new Relay();
    relay.cli = new Cli(t, { PGPASSWORD: PASSWORD, ...env });
    relay.database = database ?? join(relay.cli.folder, 'relay.db');
    relay.url = url ?? `http://127.0.0.1:${await freePort()}`;
    await relay.serve(options);
    return relay;
  }

  async serve(options = [], env = {}) {
    const where = ['--listen', new URL(this.url).host, '--database', this.database];
    this.running = this.cli.with(env).start('relay', 'serve', ...where, ...options);
    await this.running.signal('listening');
  }

  async restart(env) {
    await this.running.stop('SIGKILL');
    await this.serve([], env);
  }

  admin(...args) {
    return this.cli.ok('relay', ...args, '--database', this.database);
  }

  /** Joins a workspace, whose callbacks then come by the relay. */
  async enrol(cli, { name = '', url = this.url } = {}) {
    const { code } = await this.admin('invite', '--name', name);
    const joined = await cli.with({ COTEJO_RELAY_INVITE: code }).ok('relay', 'join', url);
    this.publicUrl = cli.callbacks = joined.public_url;
    return joined;
  }

  /** How many deliveries each console has yet to collect, by name. */
  async waiting() {
    const { consoles } = await this.admin('consoles');
    return Object.fromEntries(consoles.map(({ name, waiting }) => [name, waiting]));
  }

  async health() {
    const response = await fetch(`${this.url}/health`);
    return { status: response.status, ...(await response.json()) };
  }
}

export const inbox = async (cli, ...options) => (await cli.ok('inbox', 'list', ...options)).deliveries;
export const results = (shown) => shown.events.filter(({ kind }) => kind === 'result_received').length;
