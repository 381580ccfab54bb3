// What a pack holds, as third parties' tools read it.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { ANA, approve, notification, request, withMock, withSandbox } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { sql } from '../support/database.js';
import {
  draw,
  exported,
  flipByte,
  LOOSE,
  pdfText,
  storedPath,
  tool,
  unzipped,
  withEveryProvider,
} from '../support/evidence.js';
import { clock, disk } from '../support/faults.js';
import { visit } from '../support/http.js';
import { documentData, SELFIE, withIdg } from '../support/idg.js';
import { python } from '../support/python.js';
import { ageticHash, CONTRACT, pdf, sha256 } from '../support/samples.js';
import { filesUnder, scratch } from '../support/system.js';

const certificate = (pack, number) =>
  join(pack.bag, `data/casos/${String(number).padStart(6, '0')}/certificado.pdf`);

test('a pack of everything', async (t) => {
  const { cli, sandbox, link } = await withEveryProvider(t);
  const pack = await exported(cli.with({ COTEJO_LANG: 'es', TZ: 'America/La_Paz' }), '--all');

  await t.test('bagit, minisign and sha256sum accept it', async () => {
    python('import bagit\nbagit.Bag(given).validate()', pack.bag);
    for (const key of [
      ['-P', pack.public_key],
      ['-p', 'minisign.pub'],
    ]) {
      for (const file of ['tagmanifest-sha256.txt', 'data/auditoria/punto-de-control.txt']) {
        assert.match(tool('minisign', ['-V', ...key, '-m', file], pack.bag), /verified/);
      }
    }
    const checked = tool(
      'sha256sum',
      ['--strict', '-c', 'tagmanifest-sha256.txt', 'manifest-sha256.txt'],
      pack.bag,
    );
    assert.equal(checked.match(/: OK$/gm).length, filesUnder(pack.bag).length - 2);
    assert.deepEqual(await cli.ok('audit', 'key'), { public_key: pack.public_key });
  });

  await t.test('it has the originals, the photographs, the raw messages and the decisions', () => {
    const { cases, documents } = pack.json('data/indice.json');
    assert.deepEqual(
      cases.map(({ provider }) => provider),
      ['agetic', 'idg', 'soyio', 'bmonkey', 'modo'],
    );
    assert.deepEqual([pack.cases, pack.documents], [5, 3]);
    for (const bytes of [CONTRACT, LOOSE]) {
      assert.deepEqual(pack.read(documents.find((one) => one.sha256 === sha256(bytes)).path), bytes);
    }
    const folder = cases[1].folder;
    const photos = readdirSync(join(pack.bag, folder, 'archivos'));
    assert.deepEqual(
      pack.read(`${folder}/archivos/${photos.find((name) => name.includes('selfie'))}`),
      SELFIE,
    );
    assert.equal(pack.json(`${folder}/decisiones.json`)[0].reason, 'Revisión completa');
    for (const { folder } of cases.slice(0, 4)) {
      const messages = pack.json(`${folder}/mensajes.json`);
      assert.ok(
        messages.some((message) => !message.is_redacted),
        folder,
      );
      for (const { file, received_sha256, is_redacted } of messages) {
        assert.equal(sha256(pack.read(`${folder}/${file}`)) === received_sha256, !is_redacted);
      }
    }
  });

  await t.test('each audit entry gives its hash, and the checkpoint is of the real chain', () => {
    const entries = pack.read('data/auditoria/entradas.jsonl').toString().trim().split('\n').map(JSON.parse);
    for (const { previous, seq, at, actor, channel, action, subject, detail, hash } of entries) {
      const parts = [previous, String(seq), at, actor, channel, action, subject, detail];
      assert.equal(sha256(parts.map((part) => `${Buffer.byteLength(part)}:${part}`).join('')), hash);
    }
    const actions = new Set(entries.map(({ action }) => action));
    for (const action of ['case.decided', 'delivery.received', 'document.imported', 'approval.recorded'])
      assert.ok(actions.has(action), action);
    assert.ok(!actions.has('settings.changed'));
    const [, seq, hash] = pack
      .read('data/auditoria/punto-de-control.txt')
      .toString()
      .match(/entry (\d+)\nhash (\w+)/);
    assert.deepEqual(sql(cli, `SELECT action, hash FROM audit_log WHERE seq = ${seq}`), [
      ['evidence.exported', hash],
    ]);
  });

  await t.test('no secret, live link or local path is in it', async () => {
    const { agetic, soyio, bmonkey, modo } = sandbox.settings;
    const tokens = JSON.parse(sql(cli, 'SELECT record FROM modo_consents')[0][0]).tokens;
    const secrets = [
      agetic.token,
      agetic.callback_token,
      soyio.api_key,
      soyio.webhook_secret,
      bmonkey.api_key,
      bmonkey.webhook_secret,
      modo.client_secret,
    ];
    secrets.push(
      ANA.token,
      link.sent.authorization,
      link.link,
      tokens.access,
      tokens.refresh,
      cli.env.COTEJO_RECOVERY_KEY,
      cli.folder,
    );
    const everything = Buffer.concat(filesUnder(pack.bag).map((path) => readFileSync(path)));
    for (const secret of secrets) assert.ok(secret.length > 8 && !everything.includes(secret), secret);
  });

  await t.test(
    "AGETIC's certificate has both digests, who, when, the watermark and a code that scans",
    async () => {
      const [
        text,
        {
          approvals: [approval],
        },
      ] = [pdfText(certificate(pack, 1)), await cli.case('1')];
      const expected = [
        sha256(CONTRACT),
        ageticHash(CONTRACT),
        approval.transaction_id,
        ANA.name,
        pack.public_key,
      ];
      expected.push(
        'Contrato de préstamo 100%.pdf',
        'UTC-04:00',
        'Olga Núñez Ficticia',
        'Qué no prueba',
        'SIMULACIÓN · SIN VALIDEZ',
        'Cronología',
      );
      for (const words of expected) assert.ok(text.includes(words), `${words} in ${text}`);
      const scanned = tool('zbarimg', [
        '-q',
        '--raw',
        draw(certificate(pack, 1), 'certificate-agetic-es'),
      ]).trim();
      assert.ok(scanned.startsWith(sandbox.url) && scanned.endsWith(`/${approval.transaction_id}`), scanned);
    },
  );

  await t.test("the other certificates have their provider's result", () => {
    const expected = {
      idg: /OFAC_SDN.*Descartada.*Revisión completa.*no un veredicto/,
      soyio: /Consentimiento.*Vigente.*Evidencia del proveedor/,
      bmonkey: /Comprobaciones.*Selfie/,
      modo: /27099000010.*9980001100000990000112/,
    };
    for (const [index, [name, pattern]] of Object.entries(expected).entries()) {
      assert.match(pdfText(certificate(pack, index + 2)), pattern);
      draw(certificate(pack, index + 2), `certificate-${name}-es`);
    }
  });

  await t.test(
    "a pack of chosen cases has nothing of the others, though they are the same person's",
    async () => {
      const some = await exported(cli, '--case', '2', '#2');
      const everything = Buffer.concat(filesUnder(some.bag).map((path) => readFileSync(path)));
      const first = await cli.case('1');
      assert.ok((await cli.case('2')).related.some(({ id }) => id === first.id));
      assert.deepEqual([some.cases, some.documents, everything.includes(first.id)], [1, 0, false]);
      assert.match(pdfText(certificate(some, 2)), /Certificate of case #2.*What it does not prove/);
    },
  );

  await t.test('a period takes what happened in its days', async () => {
    const later = cli.with(clock(t, '40d').env);
    await later.ok('case', 'note', '3', 'Revisado de nuevo');
    await later.ok('import', cli.file('nuevo.pdf', pdf('Nuevo')));
    const from = new Date(Date.now() + 20 * 86_400_000).toISOString().slice(0, 10);
    const { cases, documents } = (await exported(later, '--from', from.split('-').reverse().join('/'))).json(
      'data/indice.json',
    );
    assert.deepEqual([cases.map(({ number }) => number), documents.length], [[3], 2]);
    const out = ['--out', join(cli.folder, 'p.zip')];
    await cli.fails(2, 'nothing_to_export', 'export', '--to', '2001-01-01', ...out);
    await cli.fails(2, 'invalid_period', 'export', '--from', '2/1/2030', '--to', '1/1/2030', ...out);
    await cli.fails(2, 'invalid_date', 'export', '--from', '12/31/2030', ...out);
    await cli.fails(2, 'case_not_found', 'export', '--case', '1', '99', ...out);
    await cli.fails(2, 'file_exists', 'export', '--all', '--out', pack.path);
    await cli.fails(2, 'inside_workspace', 'export', '--all', '--out', join(cli.home, 'p.zip'));
    assert.ok(!existsSync(out[1]));
  });

  await t.test('a damaged document is left out and said, to the officer and to the reader', async () => {
    flipByte(storedPath(cli, sha256(LOOSE)));
    const out = join(scratch(t), 'p.zip');
    assert.match((await cli.exits(1, 'export', '--all', '--out', out)).problems[0].message, /acta\.pdf/);
    python('import bagit\nbagit.Bag(given).validate()', unzipped(out, scratch(t)).bag);
    assert.match((await cli.ok('verify', '--pack', out)).pack.warnings.join(), /damaged at the export/);
  });

  await t.test('so is a message that is not the one received', async () => {
    sql(cli, "UPDATE deliveries SET body = CAST('{}' AS BLOB) WHERE provider = 'idg'");
    const { problems, warnings } = await cli.exits(
      1,
      'export',
      '--case',
      '2',
      '--out',
      join(scratch(t), 'p.zip'),
    );
    assert.deepEqual([problems[0].code, warnings.join().includes('did not agree')], ['message_edited', true]);
    await exported(cli, '--case', '1');
  });

  await t.test('so is a broken chain', async () => {
    sql(cli, "UPDATE audit_log SET actor = 'otro' WHERE seq = 3");
    const out = join(scratch(t), 'p.zip');
    await cli.exits(1, 'export', '--case', '1', '--out', out);
    assert.match((await cli.ok('verify', '--pack', out)).pack.warnings.join(), /not intact/);
  });
});

test('long names, accents and markup come out whole, and a secret that a message echoes does not', async (t) => {
  const { cli, idg } = await withIdg(t);
  await cli.serve();
  const [first, last] = [
    'MARÍA DE LOS ÁNGELES ÑANDUTÍ G̃UASU',
    `${'FICTICIA-'.repeat(14)}DA CONCEIÇÃO MÜLLER <b>中</b>`,
  ];
  const link = await idg.link(`=Expediente ${'larguísimo '.repeat(18)}`);
  const extra = {
    echo: link.sent.authorization,
    access_token: 'tok-123456',
    photo: 'https://files.example/a.jpg?X-Amz-Signature=abcdef',
  };
  await link.finish({ document_data: documentData({ first_name: first, last_name: last }), extra });
  await cli.ok(
    'case',
    'note',
    '1',
    Array.from({ length: 120 }, (_, line) => `Línea ${line} de una nota larga.`).join('\n'),
  );
  await cli.ok(
    'case',
    'note',
    '1',
    'Vea https://ana:clave123@x.example/a?sig=firma123 y https://x.example/acta?id=4711',
  );
  const pack = await exported(cli, '--all');

  const text = tool('pdftotext', ['-raw', certificate(pack, 1), '-'])
    .replace(/\s/g, '')
    .normalize();
  for (const words of [first, last.replace('中', '[U+4E2D]'), 'Línea 0 de', 'Línea 119 de'])
    assert.ok(text.includes(words.replace(/\s/g, '')), words);
  for (const written of [text, pack.read('data/casos/000001/caso.json').toString()]) {
    assert.deepEqual(
      ['clave123', 'firma123', 'acta?id=4711'].map((words) => written.includes(words)),
      [false, false, true],
    );
  }
  assert.match(
    (await cli.ok('verify', '--pack', pack.path, cli.file('s.jpg', SELFIE))).files[0].notes[0],
    /selfie.*of case #1/,
  );
  draw(certificate(pack, 1), 'certificate-long-en');
  const [message] = pack.json('data/casos/000001/mensajes.json');
  assert.equal(message.is_redacted, true);
  assert.deepEqual(pack.json(`data/casos/000001/${message.file}`).extra, {
    echo: '[withheld]',
    access_token: '[withheld]',
    photo: 'https://files.example/a.jpg?[withheld]',
  });
});

test("another case's approval of the same document stays out", async (t) => {
  const { cli } = await withSandbox(t);
  const file = cli.file('c.pdf', CONTRACT);
  const [own, other] = [await approve(cli, file), await approve(cli, file)].map(
    ({ json }) => json.approvals[0].transaction_id,
  );
  const pack = await exported(cli, '--case', '1');
  for (const name of ['data/auditoria/entradas.jsonl', 'data/indice.json', 'verificar.html']) {
    assert.deepEqual(
      [own, other].map((id) => pack.read(name).includes(id)),
      [true, false],
      name,
    );
  }
});

test('only production evidence goes without a watermark', async (t) => {
  const { cli } = await withSandbox(t);
  await approve(cli, cli.file('c.pdf', CONTRACT));
  // No provider can be reached, so the origin is set behind Cotejo's back.
  for (const [origin, mark] of [
    ['test', 'TEST · NOT VALID'],
    ['production', undefined],
  ]) {
    sql(cli, `UPDATE cases SET origin = '${origin}'`, `UPDATE approvals SET origin = '${origin}'`);
    const pack = await exported(cli, '--all');
    assert.equal(pdfText(certificate(pack, 1)).match(/\w+ · NOT VALID/)?.[0], mark);
    for (const name of ['LEEME.txt', 'bag-info.txt', 'verificar.html'])
      assert.equal(pack.read(name).includes('has no validity'), !!mark, name);
    draw(certificate(pack, 1), `certificate-${origin}-en`);
  }
});

test('a forged return cannot put its address on a certificate', async (t) => {
  const { cli, agetic } = await withMock(t);
  await cli.serve();
  const opened = await request(cli, cli.file('c.pdf', CONTRACT));
  const back = (prefix) =>
    visit(
      `${cli.callbacks}/callbacks/agetic/return?${new URLSearchParams({ requestUuid: opened.request_id, transactionCode: 'abc', linkVerificacionUnico: `${prefix}abc` })}`,
    );
  for (const prefix of [
    'https://forged.example/',
    'https://x.agetic.gob.bo.forged.example/',
    'https://x.agetic.gob.bo@forged.example/',
  ])
    await back(prefix);
  await agetic.notify(notification(opened));
  assert.doesNotMatch(pdfText(certificate(await exported(cli, '--all'), 1)), /forged|Verify at AGETIC/);
  await back(`${agetic.url}/v/`);
  assert.match(pdfText(certificate(await exported(cli, '--all'), 1)), /Verify at AGETIC http:\/\/127/);
});

test('a full disk leaves no half a pack', async (t) => {
  const [cli, faulty, folder] = [await Cli.workspace(t), disk(t), scratch(t)];
  await cli.ok('import', cli.file('c.pdf', CONTRACT));
  faulty.fill();
  await cli.with(faulty.env).fails(2, 'disk_full', 'export', '--all', '--out', join(folder, 'p.zip'));
  assert.deepEqual(readdirSync(folder), []);
});
