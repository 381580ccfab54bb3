import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import test from 'node:test';
import { CARD, dataUri, KEY, PEM, SELFIE, withIdg } from '../support/idg.js';
import { python } from '../support/python.js';
import { CONTRACT } from '../support/samples.js';
import { until } from '../support/system.js';

const PUBLIC = KEY.publicKey.export({ type: 'spki', format: 'pem' });
const bearer = (request) => request.headers.authorization.replace('Bearer ', '');
const byPyJwt = (tokens, audience) =>
  python(
    `import jwt
options = {"require": ["sub", "iss", "aud", "exp", "iat"]}
result = [[jwt.get_unverified_header(token), jwt.decode(token, given["key"], ["RS256"], options, audience=given["audience"])]
          for token in given["tokens"]]`,
    { tokens, audience, key: PUBLIC },
  );

test('PyJWT accepts the token, which is registered once and shared by every process', async (t) => {
  const { cli, idg } = await withIdg(t);
  await Promise.all(['a', 'b', 'c'].map((reference) => idg.link(reference)));
  assert.deepEqual(idg.requests.map(({ url }) => url).sort(), [
    '/api-hub/oauth2/v1/token',
    ...Array(3).fill('/api-hub/v1/processing_document'),
  ]);
  assert.equal(new Set(idg.requests.map(bearer)).size, 1);
  const [[header, claims]] = byPyJwt([bearer(idg.requests[0])], 'https://idg.globalbridgeconnections.com.py');
  assert.deepEqual(header, { typ: 'JWT', alg: 'RS256', kid: 'cliente-7' });
  assert.deepEqual([claims.sub, claims.iss, claims.exp - claims.iat], ['cliente-7', 'cliente-7', 3600]);

  await cli.set('idg', { audience: 'https://otra.example' });
  idg.on.token = () => [200, { token: 'token-that-idg-returns' }];
  await idg.link('d');
  assert.equal(byPyJwt([bearer(idg.requests.at(-2))], 'https://otra.example').length, 1);
  assert.equal(bearer(idg.requests.at(-1)), 'token-that-idg-returns');
});

test('"already registered" and a refused token are recovered from; wrong credentials are not retried for ever', async (t) => {
  const { cli, idg } = await withIdg(t);
  idg.on.token = () => [400, { message: 'Token ya registrado' }];
  await idg.link('a');

  const [forgotten, issue] = [bearer(idg.requests[0]), idg.on.processing_document];
  idg.on.token = () => [200, 'OK'];
  idg.on.processing_document = (request) =>
    bearer(request) === forgotten ? [401, { message: 'Invalid Token' }] : issue();
  assert.equal((await idg.link('b')).status, 'pending');
  assert.equal(bearer(idg.requests.at(-1)), bearer(idg.requests.at(-2)));

  idg.requests.length = 0;
  idg.on.processing_document = (request) => [401, { message: `Invalid Token ${bearer(request)}` }];
  const refusal = await cli.fails(3, 'credentials_refused', 'idg', 'link', '--reference', 'c');
  assert.match(refusal, /Invalid Token •••/);
  assert.equal(idg.requests.length, 3);
  idg.on.token = () => [401, { message: 'Invalid Token' }];
  await cli.fails(3, 'credentials_refused', 'settings', 'test', 'idg');
});

test("a token refused for this machine's clock is signed again by IDG's", async (t) => {
  const { idg } = await withIdg(t);
  const theirs = () => Date.now() - 600_000;
  const issuedAt = (request) =>
    JSON.parse(Buffer.from(bearer(request).split('.')[1], 'base64url')).iat * 1000;
  idg.on.token = (request) => [
    issuedAt(request) > theirs() + 2000 ? 401 : 200,
    '',
    { date: new Date(theirs()).toUTCString() },
  ];
  assert.equal((await idg.link('a')).status, 'pending');
});

test('the key is taken as people have it, and a wrong one is named', async (t) => {
  const { cli, idg } = await withIdg(t);
  const pkcs1 = KEY.privateKey.export({ type: 'pkcs1', format: 'pem' });
  const keyFile = cli.file('clave.pem', PEM);
  const certificate = execFileSync('openssl', ['req', '-x509', '-key', keyFile, '-subj', '/CN=Ejemplo'], {
    encoding: 'utf8',
  });
  const texts = [
    pkcs1,
    `\ufeff${PEM.replaceAll('\n', '\r\n')}`,
    JSON.stringify(pkcs1),
    PEM.replaceAll('\n', '\\r\\n'),
    PEM.replaceAll('\n', ' '),
    PEM.replaceAll('\n', ''),
    pkcs1.replace(/-----.*/g, ''),
    pkcs1.replaceAll('RSA ', ''),
    `Bag Attributes\n${certificate}${PEM}`,
  ];
  const files = [
    Buffer.from(`\ufeff${pkcs1}`, 'utf16le'),
    KEY.privateKey.export({ type: 'pkcs8', format: 'der' }),
  ];
  const saves = [
    ...texts.map((private_key) => () => cli.set('idg', { private_key })),
    ...files.map((bytes) => () => cli.ok('idg', 'import-key', cli.file('clave', bytes))),
  ];
  for (const [index, save] of saves.entries()) {
    await cli.set('idg', { private_key: null, client_id: `cliente-${index}` });
    assert.deepEqual((await save()).secrets, ['private_key']);
    await cli.ok('settings', 'test', 'idg');
  }
  assert.equal(
    byPyJwt(idg.requests.map(bearer), 'https://idg.globalbridgeconnections.com.py').length,
    saves.length,
  );

  const locked = { format: 'pem', cipher: 'aes-128-cbc', passphrase: 'secreta' };
  const other = (...kind) => generateKeyPairSync(...kind).privateKey.export({ type: 'pkcs8', format: 'pem' });
  for (const [text, named] of [
    [PUBLIC, /is a public key/],
    [KEY.publicKey.export({ type: 'pkcs1', format: 'pem' }), /is a public key/],
    [certificate, /is a certificate/],
    [KEY.privateKey.export({ type: 'pkcs8', ...locked }), /passphrase-protected/],
    [KEY.privateKey.export({ type: 'pkcs1', ...locked }), /passphrase-protected/],
    [PEM.slice(0, 900), /incomplete/],
    [other('rsa', { modulusLength: 1024 }), /2048 bits/],
    [other('ec', { namedCurve: 'P-256' }), /not an RSA key/],
    ['C:\\claves\\idg.pem', /is not a key/],
    [' \n', /is not a key/],
  ]) {
    assert.match(await cli.fails(2, 'invalid_setting', 'idg', 'import-key', cli.file('clave', text)), named);
  }
  const pasted = cli.settingsFile({ private_key: PUBLIC });
  assert.match(
    await cli.fails(2, 'invalid_setting', 'settings', 'set', 'idg', '--file', pasted),
    /public key/,
  );
  assert.deepEqual((await cli.ok('settings', 'show', 'idg')).secrets, ['private_key']);
});

test('a link asks for what its modules need, and nothing is sent until it has it', async (t) => {
  const { cli, idg } = await withIdg(t);
  const [doc, selfie] = [cli.file('cédula.JPG', CARD), cli.file('selfie.png', SELFIE)];
  for (const [code, field, ...options] of [
    ['unknown_module', 'modules', '--modules', '1099,10'],
    ['modules_missing', 'modules', '--modules', ','],
    ['name_missing', 'first_name', '--modules', '1095'],
    ['name_missing', 'first_last_name', '--modules', '1095', '--first-name', 'Ana'],
    ['picture_missing', 'doc', '--modules', '1098,1096'],
    ['picture_missing', 'selfie', '--modules', '1098,1099'],
    ['picture_not_needed', 'doc', '--doc', doc],
    ['not_a_picture', 'doc', '--modules', '1098,1096', '--doc', cli.file('escaneo.jpg', CONTRACT)],
    ['empty_file', 'doc', '--modules', '1098,1096', '--doc', cli.file('vacía.jpg', '')],
    [
      'file_too_large',
      'doc',
      '--modules',
      '1098,1096',
      '--doc',
      cli.file('enorme.jpg', Buffer.alloc(11 << 20)),
    ],
  ]) {
    const { error } = await cli.exits(2, 'idg', 'link', '--reference', 'r', ...options);
    assert.deepEqual([error.code, error.field], [code, field]);
  }
  await cli.fails(2, 'reference_missing', 'idg', 'link', '--reference', ' ');
  assert.deepEqual([idg.requests, (await cli.ok('case', 'list')).cases], [[], []]);

  const names = ['--first-name', ' Jose\u0301 ', '--first-last-name', "D'Ejemplo"];
  const first = await idg.link(
    '00042',
    '--modules',
    'face_match, 1095,1095',
    ...names,
    '--doc',
    doc,
    '--selfie',
    selfie,
  );
  assert.deepEqual(first.sent, {
    external_id: '00042',
    callback: `${cli.callbacks}/callbacks/idg`,
    authorization: first.sent.authorization,
    modules: '1095,1098',
    data: { first_name: 'José', first_last_name: "D'Ejemplo", doc: dataUri(CARD), selfie: dataUri(SELFIE) },
  });
  const second = await idg.link('00042', '--dual-mode', 'off');
  assert.deepEqual(
    [second.sent.modules, second.sent.document_reader_dual_mode],
    ['1099,1095,1096,1098', false],
  );
  assert.match(second.sent.authorization, /^[0-9a-f]{64}$/);
  assert.notEqual(second.sent.authorization, first.sent.authorization);

  const repeated = await cli.ok('case', 'send-again', first.id);
  assert.deepEqual(idg.requests.at(-1).body.data, first.sent.data);
  assert.equal((await cli.case(first.id)).replaced_by, repeated.id);

  await cli.set('idg', { version: 1 });
  assert.deepEqual(Object.keys((await idg.link('v1')).sent), ['external_id', 'callback', 'authorization']);
  await cli.fails(2, 'modules_fixed', 'idg', 'link', '--reference', 'r', '--modules', '1099');
});

test('a link that IDG refuses leaves a failed case, which is sent again in place', async (t) => {
  const { cli, idg } = await withIdg(t);
  const issue = idg.on.processing_document;
  idg.on.processing_document = () => [400, { message: 'El modulo 1098 no existe', data: [], code: 'A5000' }];
  const failed = await cli.exits(3, 'idg', 'link', '--reference', 'r');
  assert.deepEqual([failed.status, failed.link], ['failed', null]);
  assert.match(failed.error.message, /El modulo 1098 no existe/);
  idg.on.processing_document = issue;
  const again = await cli.ok('case', 'send-again', failed.id);
  assert.deepEqual([again.id, again.status, again.problem], [failed.id, 'pending', null]);
});

test('a link expires by itself, gets a successor once, and still takes a late result', async (t) => {
  const { cli, idg } = await withIdg(t);
  await cli.serve();
  idg.expireAt = new Date(Date.now() + 1000).toISOString();
  const opened = await idg.link('r');
  await until('the link to expire', async () => (await cli.case(opened.id)).status === 'expired');
  assert.equal((await cli.ok('case', 'list', '--view', 'stalled')).cases.length, 1);

  idg.expireAt = 'quién sabe';
  const successor = await cli.ok('case', 'send-again', opened.id);
  assert.deepEqual(
    [successor.status, successor.link_expires_at, successor.related[0].id],
    ['pending', null, opened.id],
  );
  assert.deepEqual((await cli.ok('case', 'list', '--view', 'stalled')).cases, []);
  await cli.fails(2, 'cannot_repeat', 'case', 'send-again', opened.id);
  await cli.fails(2, 'no_status_query', 'case', 'check', successor.id);
  await cli.fails(2, 'other_provider', 'agetic', 'check', successor.id);

  await opened.finish();
  assert.deepEqual(
    [(await cli.case(opened.id)).status, (await cli.case(successor.id)).status],
    ['completed', 'pending'],
  );
});
