import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cli } from './cli.js';
import { mock, post } from './http.js';
import { ROOT } from './system.js';

export const KEY = generateKeyPairSync('rsa', { modulusLength: 2048 });
export const PEM = KEY.privateKey.export({ type: 'pkcs8', format: 'pem' });
export const SELFIE = readFileSync(join(ROOT, 'assets/demo/people/ana-selfie.jpg'));
export const CARD = readFileSync(join(ROOT, 'assets/demo/people/ana-card.jpg'));
export const dataUri = (jpeg) => `data:image/jpeg;base64,${jpeg.toString('base64')}`;
export const HITS = [
  ['OFAC_SDN', ' Names: [ANA OTRA', ' LA TOCAYA]', ' Match score of 91'],
  ['PEP_BRA', ' Names: [ANA EJEMPLO]', ' Match score of 100'],
];

/** A workspace that talks to a scripted IDG. `idg.on` maps the end of a path to its answer. */
export async function withIdg(t, cli) {
  cli ??= await Cli.workspace(t);
  const idg = await mock(t, (request) =>
    idg.on[new URL(request.url, idg.url).pathname.split('/').pop()](request),
  );
  idg.on = {
    token: () => [200],
    processing_document: () => [
      200,
      { id: randomUUID(), url: `${idg.url}/l/${randomUUID()}`, expire_at: idg.expireAt },
    ],
  };
  idg.calls = (name) => idg.requests.filter(({ url }) => url.split('?')[0].endsWith(`/${name}`));

  /** Creates a link. `finish` posts a result as IDG would. */
  idg.link = async (reference, ...options) => {
    const opened = await cli.ok('idg', 'link', '--reference', reference, ...options);
    const sent = idg.calls('processing_document').at(-1).body;
    const finish = (changes, authorization = sent.authorization) =>
      post(sent.callback, { ...result(sent.external_id), ...changes }, { authorization });
    return { ...opened, sent, finish };
  };
  await cli.set('idg', { base_url: `${idg.url}/`, client_id: 'cliente-7', private_key: PEM });
  return { cli, idg };
}

export function documentData(changes = {}) {
  return {
    first_name: 'ANA',
    last_name: 'EJEMPLO NÚÑEZ',
    document_number: '9900001',
    date_of_birth_std: '1990-04-25',
    date_expiry: '2199-01-01',
    documents_image: { first_image: dataUri(CARD) },
    qa_doc_out_focus: false,
    ...changes,
  };
}

export function result(externalId) {
  return {
    external_id: externalId,
    tracking_id: 'trk-1',
    liveness: { selfie: dataUri(SELFIE), similarity: 0.9 },
    blacklist: [],
    document_data: documentData(),
  };
}

export const outcomes = (shown) =>
  Object.fromEntries(shown.review.checks.map(({ kind, outcome }) => [kind, outcome]));
