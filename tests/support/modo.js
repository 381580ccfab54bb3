// The sandbox's PCP, and its customers' side of a sign-in.
import { Cli } from './cli.js';
import { mock, visit } from './http.js';

export const ANA = '27099000010';
export const DARIO = '20099000040';
export const ACCOUNTS = ['9980001100000990000112', '0000998400000990000129'];

export class Bank {
  constructor(settings) {
    this.settings = settings;
    this.url = settings.token_url.replace(/\/token$/, '');
  }

  /** Turns these switches on, and every other off. */
  stage(...switches) {
    return visit(
      `${this.url}/simulation`,
      switches.map((name) => [name, 'on']),
    );
  }

  /** The numbers of the consents on a customer's page of linked apps. */
  async linked(username = 'ana') {
    const { text } = await visit(`${this.url}/apps/${username}`);
    return [...text.matchAll(/name="grant" value="(\d+)"/g)].map(([, number]) => number);
  }

  async unlinkAll(username = 'ana') {
    for (const grant of await this.linked(username)) await visit(`${this.url}/apps/${username}`, { grant });
  }

  async call(path, form) {
    const { client_id, client_secret } = this.settings;
    const { status, text } = await visit(`${this.url}/${path}`, { client_id, client_secret, ...form });
    return { status, json: text && JSON.parse(text) };
  }
}

export async function withBank(t) {
  const cli = await Cli.workspace(t);
  const { settings } = await cli.sandbox();
  return { cli, bank: new Bank(settings.modo) };
}

/** Password, second factor and accounts. Gives the page on which the browser ends. */
export async function onTheWeb(link, { username = 'ana', accounts = ACCOUNTS } = {}) {
  const { url } = await visit(link);
  const { text } = await visit(url, { username, password: 'clave-simulada' });
  await visit(url, { otp: text.match(/id="otp">(\d+)/)[1] });
  return visit(
    url,
    accounts.map((account) => ['account', account]),
  );
}

export const inTheApp = (link, username = 'ana') => visit(`${link}&session=sandbox-app-${username}`);

export async function consent(cli, signIn = inTheApp) {
  const running = cli.start('modo', 'consent', '--cuit', ANA);
  const page = await signIn(await running.signal('open'));
  return { ...(await running.result()), page };
}

/** Runs the check, signing in as often as it asks. */
export async function check(cli, signIn = inTheApp, cuit = ANA) {
  const running = cli.start('modo', 'check', '--cuit', cuit);
  let answered = 0;
  running.child.stderr.on('data', () => {
    const links = [...running.stderr.matchAll(/^open: (.*)\n/gm)].slice(answered);
    answered += links.length;
    for (const [, link] of links) void signIn(link);
  });
  return running.result();
}

export const having = ({ rules }, result) =>
  rules.filter((rule) => rule.result === result).map(({ id }) => id);

/** Stands between the console and the token endpoint. `alter(form, pass)` answers in its place. */
export async function interpose(t, cli, bank) {
  const between = await mock(t, (request) => {
    const form = Object.fromEntries(new URLSearchParams(request.raw.toString()));
    const pass = async () => {
      const { status, json } = await bank.call('token', form);
      between.issued.push(json);
      return [status, json, { 'content-type': 'application/json' }];
    };
    between.forms.push(form);
    return between.alter(form, pass);
  });
  Object.assign(between, { forms: [], issued: [], alter: (_, pass) => pass() });
  await cli.set('modo', { token_url: `${between.url}/token` });
  return between;
}
