// Holds both sides to Soyio's own documents: what Cotejo sends, and what the sandbox answers and posts.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { Cli } from '../support/cli.js';
import { mock, visit } from '../support/http.js';
import { ACCOUNT, answer, requestArguments } from '../support/soyio.js';

const reference = process.env.COTEJO_REFERENCE_DIR;
const options = { skip: !reference && 'COTEJO_REFERENCE_DIR is unset' };
const read = (name) => readFileSync(join(reference, 'providers/specs', name), 'utf8');

/** Soyio's schemas allow any key, so they are closed here: a misspelt key must not pass. */
function validator(api) {
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true }));
  const resolve = (node) =>
    node?.$ref
      ? resolve(
          node.$ref
            .split('/')
            .slice(1)
            .reduce((at, key) => at[key], api),
        )
      : node;
  const close = (reference, isPart) => {
    const { nullable, type, properties, items, allOf, oneOf, ...rest } = resolve(reference);
    return {
      ...rest,
      ...(type && type !== 'enum' && { type: [type, nullable ? 'null' : []].flat() }),
      ...(properties && {
        properties: Object.fromEntries(Object.entries(properties).map(([key, part]) => [key, close(part)])),
      }),
      ...(items && { items: close(items) }),
      ...(allOf && { allOf: allOf.map((part) => close(part, true)) }),
      ...(oneOf && { oneOf: oneOf.map((part) => close(part)) }),
      ...((properties || allOf) && !isPart && { unevaluatedProperties: false }),
    };
  };
  const faults = (schema, value) =>
    ajv.validate(close(schema), value)
      ? []
      : ajv.errors.map((error) => `${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`);
  const inBody = (holder, value) => faults(resolve(holder).content['application/json'].schema, value);
  return { resolve, faults, inBody };
}

test("our requests and the sandbox's replies and webhooks fit Soyio's OpenAPI file", options, async (t) => {
  const api = JSON.parse(read('soyio-openapi.json'));
  const { resolve, faults, inBody } = validator(api);
  const [cli, webhooks] = [await Cli.workspace(t), await mock(t, () => [200])];
  cli.callbacks = webhooks.url;
  const sandbox = await cli.sandbox();
  const exchanges = [];
  const proxy = await mock(t, async (request) => {
    const { method, headers, raw } = request;
    const sent = {
      method,
      headers: { authorization: headers.authorization },
      body: raw.length ? raw : undefined,
    };
    const reply = await fetch(`${sandbox.url}/soyio${request.url}`, sent);
    const body = Buffer.from(await reply.arrayBuffer());
    exchanges.push({ request, status: reply.status, type: reply.headers.get('content-type'), body });
    return [reply.status, body];
  });
  await cli.set('soyio', { base_url: `${proxy.url}/api/v1` });

  await cli.ok('settings', 'test', 'soyio');
  const matchers = [
    '--rut',
    '11.111.111-1',
    '--name',
    'Fabián',
    '--last-name',
    'Demo',
    '--date-of-birth',
    '1/2/1980',
  ];
  const request = (name) => cli.ok(...requestArguments(name, ACCOUNT), ...matchers);
  await answer((await request('a')).link, 'face_mismatch', 'clean');
  await answer((await request('b')).link, 'other_person');
  await visit((await request('c')).link, { step: 'abandon' });
  await cli.ok('case', 'send-again', (await request('d')).id);
  await cli.ok('sync');
  await cli.exits(3, ...requestArguments('e', 'dtpl_que_no_existe'));
  await cli.set('soyio', { api_key: 'equivocada' });
  await cli.exits(3, 'soyio', 'templates');

  const [found, used] = [[], new Set()];
  for (const { request, status, type, body } of exchanges) {
    const url = new URL(request.url, proxy.url);
    const fits = (path) => new RegExp(`^/api/v1${path.replace(/{\w+}/g, '[^/]+')}$`).test(url.pathname);
    const path = Object.keys(api.paths).find(fits);
    const operation = api.paths[path][request.method.toLowerCase()];
    const note = (list) =>
      found.push(...list.map((fault) => `${request.method} ${path} ${status}: ${fault}`));
    used.add(`${request.method} ${path}`);
    for (const [name, text] of url.searchParams) {
      const { schema } = operation.parameters.map(resolve).find((parameter) => parameter.name === name) ?? {};
      note(
        schema
          ? faults(schema, schema.type === 'string' ? text : JSON.parse(text))
          : [`no parameter ${name}`],
      );
    }
    if (request.body) note(inBody(operation.requestBody, request.body));
    assert.ok(
      resolve(operation.responses[status])?.content[type],
      `${path} does not answer ${status} as ${type}`,
    );
    if (type === 'application/json') note(inBody(operation.responses[status], JSON.parse(body)));
  }
  const hooks = Object.values(api.webhooks).map((hook) => hook.post);
  for (const { body } of webhooks.requests) {
    const hook = hooks.find((one) => JSON.stringify(one).includes(`"${body.name}"`));
    found.push(...inBody(hook.requestBody, body).map((fault) => `${body.name}: ${fault}`));
  }
  assert.deepEqual([...new Set(found)], []);
  assert.equal(used.size, 8, [...used].join('\n'));
  assert.equal(new Set(webhooks.requests.map(({ body }) => body.name)).size, 6);

  const creation = api.paths['/disclosure_requests'].post.requestBody;
  const sound = exchanges.find(({ request }) => request.body).request.body;
  assert.equal(inBody(creation, { ...sound, matcher: [] }).length, 1, 'the check can fail');
});

test(
  "every reason in Soyio's guide has an explanation and a next step in both languages",
  options,
  async (t) => {
    const guide = read('soyio.txt');
    const section = guide.slice(
      guide.indexOf('Errores de validación de identidad'),
      guide.indexOf('7. Consulta'),
    );
    const documented = [...section.matchAll(/([a-z_]+)\n:/g)].map(([, code]) => code);
    assert.ok(documented.length > 40);
    const cli = await Cli.workspace(t);
    const [es, en] = await Promise.all(
      ['es', 'en'].map(async (lang) => (await cli.ok('soyio', 'reasons', '--lang', lang)).reasons),
    );
    for (const code of documented) {
      const [spanish, english] = [es, en].map((reasons) => reasons.find((reason) => reason.code === code));
      assert.ok(spanish, code);
      for (const part of ['explanation', 'next_step'])
        assert.ok(spanish[part] && english[part] && spanish[part] !== english[part], code);
    }
  },
);
