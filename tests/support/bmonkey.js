import { createHmac, randomUUID } from 'node:crypto';
import { Cli } from './cli.js';
import { mock, post, visit } from './http.js';
import { CARD, SELFIE } from './idg.js';
import { until } from './system.js';

export const TEMPLATE = 'persona-natural-v1';
export const ANSWERS = {
  tipo_documento: 'CC',
  numero_documento: '9900010',
  primer_nombre: 'Inés',
  primer_apellido: 'Ejemplo',
  fecha_nacimiento: '1990-04-25',
};
export const sign = (body, secret = 'webhook-secret') =>
  `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
export const problem = (status, rest = {}, headers = {}) => [
  status,
  { status, ...rest },
  { 'content-type': 'application/problem+json', ...headers },
];

export function event(name, payload) {
  return {
    event_id: randomUUID(),
    event_type: `bmonkey.${name}`,
    occurred_at: new Date().toISOString(),
    payload,
  };
}

export function submitArguments(cli, reference, changes = {}) {
  const answers = cli.file(`${randomUUID()}.json`, JSON.stringify({ ...ANSWERS, ...changes }));
  return ['bmonkey', 'submit', '--template', TEMPLATE, '--reference', reference, '--answers', answers];
}

export const photoArguments = (cli) => [
  '--selfie',
  cli.file('selfie.jpg', SELFIE),
  '--document',
  cli.file('cédula.jpg', CARD),
];
export const reuseArguments = (reference, document = '9900001') => [
  'bmonkey',
  'reuse',
  '--reference',
  reference,
  '--document-id',
  document,
  '--purpose',
  'Abrir una cuenta',
];

/** `{ operation: [calls, reported, estimated] }` for this month. */
export async function ledger(cli) {
  const operations = (await cli.ok('bmonkey', 'costs')).months[0]?.operations ?? [];
  return Object.fromEntries(
    operations.map(({ operation, calls, reported, estimated }) => [operation, [calls, reported, estimated]]),
  );
}

/** A workspace that talks to a scripted Bmonkey. `bmonkey.on` maps a path under /v1 to its answer. */
export async function withBmonkey(t, cli) {
  cli ??= await Cli.workspace(t);
  const pathOf = ({ url }) => url.split('?')[0].replace('/v1/', '');
  const bmonkey = await mock(t, (request) => (bmonkey.on[pathOf(request)] ?? (() => problem(404)))(request));
  Object.assign(bmonkey, {
    receipt: (id = randomUUID()) => [
      202,
      { submission_id: id, subject_id: `subject-${id}`, status: 'received', acai_debited: 30 },
    ],
    on: {
      'kyc/submissions': () => bmonkey.receipt(),
      'wallet/request-presentation': () => [
        202,
        { request_id: randomUUID(), status: 'awaiting_consent', acai_debited: 5 },
      ],
    },
    calls: (path) => bmonkey.requests.filter((request) => pathOf(request) === path),
    notify(body, signature) {
      const raw = typeof body === 'string' ? body : JSON.stringify(body);
      return post(`${cli.callbacks}/callbacks/bmonkey`, raw, {
        'x-bjungle-signature': signature ?? sign(raw),
      });
    },
  });
  await cli.set('bmonkey', {
    base_url: bmonkey.url,
    api_key: 'api-secret',
    webhook_secret: 'webhook-secret',
  });
  return { cli, bmonkey };
}

/** The stand-in's own pages, given its `base_url`. */
export class Simulation {
  constructor(base) {
    this.base = base;
  }

  stage(choices) {
    return visit(`${this.base}/simulation`, choices);
  }

  /** What the stand-in really charged, as `[operation, amount]`. */
  async charges() {
    return JSON.parse((await visit(`${this.base}/simulation/account`)).text).charges;
  }

  /** The first group of `pattern` on a holder's phone. */
  read(pattern, document = '9900001') {
    return until(
      `${pattern} on the phone`,
      async () => (await visit(`${this.base}/wallet/${document}`)).text.match(pattern)?.[1],
    );
  }

  async tap(action, document = '9900001') {
    const id = await this.read(
      new RegExp(`name="id" value="([^"]+)">(?:(?!</form>).)*value="${action}"`),
      document,
    );
    return visit(`${this.base}/wallet/${document}`, { action, id });
  }
}

export async function withSimulation(t) {
  const cli = await Cli.workspace(t);
  const { settings, holders } = await cli.sandbox();
  await cli.serve();
  const reaches = (id, status) =>
    until(status, () => cli.case(id).then((shown) => shown.status === status && shown));
  return { cli, simulation: new Simulation(settings.bmonkey.base_url), ana: holders[0], reaches };
}
