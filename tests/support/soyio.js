import { createHmac, randomUUID } from 'node:crypto';
import { Cli } from './cli.js';
import { mock, post, visit } from './http.js';
import { pdf } from './samples.js';

export const EVIDENCE = pdf('Evidencia de prueba');
export const ACCOUNT = 'dtpl_sandbox_account';
export const sign = (body, secret = 'webhook-secret') =>
  `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
export const requestArguments = (reference, template = 'dtpl_1') => [
  'soyio',
  'request',
  '--template',
  template,
  '--reference',
  reference,
  '--email',
  'ana@ejemplo.test',
];

export function event(name, opened, payload = {}) {
  const about = { user_reference: opened.reference, disclosure_request_id: opened.request_id };
  return {
    id: `evt_${randomUUID()}`,
    name,
    payload: { ...about, ...payload },
    created_at: new Date().toISOString(),
  };
}

/** Plays the person on the sandbox's pages. */
export async function answer(link, ...steps) {
  let page = await visit(link);
  for (const step of ['consent', ...steps]) page = await visit(link, { step });
  return page;
}

/** A workspace that talks to a scripted Soyio. `soyio.override(request)` may answer in its place. */
export async function withSoyio(t) {
  const cli = await Cli.workspace(t);
  const soyio = await mock(t, async (request) => {
    const url = new URL(request.url, soyio.url);
    const path = url.pathname.replace('/api/v1/', '');
    const page = (name, all) => {
      // Fewer than were asked for, as a server may give.
      const [size, number] = [7, Number(url.searchParams.get('page'))];
      return [
        200,
        { [name]: all.slice((number - 1) * size, number * size), metadata: { total: all.length } },
      ];
    };
    const usual = () => {
      if (request.method === 'POST') {
        const { disclosure_template_id, user_reference } = request.body;
        const created = {
          id: `dreq_${randomUUID()}`,
          status: 'pending',
          disclosure_template_id,
          user_reference,
        };
        soyio.held.push(created);
        return [201, { disclosure_request: created }];
      }
      if (path === 'events') return page('events', soyio.events);
      if (path === 'disclosure_requests') return page('disclosure_requests', soyio.held);
      if (path === 'agreements') return page('agreements', soyio.agreements);
      if (path === 'identities/id_1') return [200, { identity: soyio.identity }];
      if (path.endsWith('/evidences')) return page('evidences', [{ id: 'evd_1' }]);
      if (path === 'agreements/agr_1/evidences/evd_1/download') return [200, EVIDENCE];
      const held = soyio.held.find(({ id }) => path === `disclosure_requests/${id}`);
      return held ? [200, { disclosure_request: held }] : [404, { detail: 'No existe' }];
    };
    return soyio.override ? soyio.override({ ...request, path, page, usual }) : usual();
  });
  const data = {
    name: 'ANA',
    last_name: 'EJEMPLO',
    cl_carnet_rut: '11.111.111-1',
    date_of_birth: '1990-04-25',
  };
  Object.assign(soyio, {
    held: [],
    events: [],
    identity: {
      id: 'id_1',
      data: Object.entries(data).map(([key, value]) => ({ key, value })),
      attestations: [{ kind: 'liveness' }],
    },
    agreements: [
      { id: 'agr_other', subject_id: 'id_other', data_permissions: [] },
      {
        id: 'agr_1',
        subject_id: 'id_1',
        data_permissions: [{ data_label: 'name', data_use: 'marketing.sms', expires_at: '2020-01-31' }],
      },
    ],
    request: (reference, ...options) => cli.ok(...requestArguments(reference), ...options),
    notify: (body, signature) => {
      const raw = typeof body === 'string' ? body : JSON.stringify(body);
      return post(`${cli.callbacks}/callbacks/soyio`, raw, { 'x-hub-signature-256': signature ?? sign(raw) });
    },
  });
  await cli.set('soyio', {
    base_url: `${soyio.url}/api/v1`,
    api_key: 'api-secret',
    webhook_secret: 'webhook-secret',
  });
  return { cli, soyio };
}
