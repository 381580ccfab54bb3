// Verifying with a pack and no workspace: by the command line, and by the page inside it.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { ANA, approve, withSandbox } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { exported, flipByte, tool } from '../support/evidence.js';
import { python } from '../support/python.js';
import { ageticHash, CONTRACT, pdf, sha256, updated, write } from '../support/samples.js';
import { atEnd, filesUnder, ROOT, scratch } from '../support/system.js';

const ID = 'a1b2c3d4e5f60718293a4b5c6d7e8f90';
const MARKUP = '<img src=x onerror=alert(1)><!--<script>.pdf';

test('a pack with no workspace', async (t) => {
  const { cli: issuer } = await withSandbox(t);
  const minutes = pdf('Acta de cien pesos', { id: ID });
  const { json: approved } = await approve(
    issuer,
    issuer.file('contrato.pdf', CONTRACT),
    '</script><h1>Préstamo',
  );
  await issuer.ok('import', issuer.file(MARKUP, minutes));
  const pack = await exported(issuer.with({ COTEJO_LANG: 'es' }), '--all');
  const cli = new Cli(t);
  const files = {
    approved: cli.file('renombrado.pdf', CONTRACT),
    archived: cli.file('acta.pdf', minutes),
    altered: cli.file('acta retocada.pdf', pdf('Acta de diez pesos', { id: ID })),
    unknown: cli.file('otro/contrato.pdf', pdf('Otro')),
  };
  const signed = cli.file('firmado.pdf', updated(minutes, 7, '<< /Type /Sig >>'));
  const verdicts = ({ files }) => files.map(({ verdict }) => verdict);

  /** Zips the bag again, after `edit` has been at a copy of it. */
  function rezipped(edit = () => {}) {
    const folder = scratch(t);
    cpSync(pack.bag, join(folder, 'top/evidencia'), { recursive: true });
    edit(join(folder, 'top/evidencia'));
    return python(
      'import shutil\nresult = shutil.make_archive(given + "/again", "zip", given + "/top")',
      folder,
    );
  }

  await t.test('gives each verdict, shows the signer, and says that no key is pinned', async () => {
    const report = await cli.exits(1, 'verify', '--pack', pack.path, ...Object.values(files));
    assert.deepEqual(verdicts(report), Object.keys(files));
    const [{ transaction_id, ci, name, approved_at }] = report.files[0].approvals;
    assert.deepEqual(
      [transaction_id, ci, name, approved_at],
      [
        approved.approvals[0].transaction_id,
        ANA.ci,
        ANA.name,
        (await issuer.case('1')).approvals[0].approved_at,
      ],
    );
    assert.deepEqual([report.pack.public_key, report.pack.trust], [pack.public_key, 'not_pinned']);
    assert.match(
      await cli.text('verify', '--pack', pack.path, files.approved),
      /Signed with RW.*\n.*no expected key is pinned/,
    );
    for (const looked of [
      ['--hash', ageticHash(CONTRACT)],
      ['--transaction', transaction_id],
    ]) {
      assert.deepEqual(verdicts(await cli.ok('verify', '--pack', pack.path, ...looked)), ['approved']);
    }
    assert.ok(!existsSync(cli.home));
  });

  await t.test('takes the expected key however it was sent, and refuses any other', async () => {
    const file = `untrusted comment: clave\r\n${pack.public_key}\r\n`;
    const saved = [
      cli.file('c.pub', Buffer.from(`untrusted comment: año\r${pack.public_key}`, 'latin1')),
      cli.file('a.pub', file),
      cli.file('b.pub', Buffer.from(`\ufeff${file}`, 'utf16le')),
    ];
    for (const key of [pack.public_key, ` ${pack.public_key.replace(/.{20}/, '$&\n')} `, ...saved]) {
      assert.equal((await cli.ok('verify', '--pack', pack.path, '--key', key)).pack.trust, 'pinned');
    }
    const { public_key: other } = await (await Cli.workspace(t)).ok('audit', 'key');
    await cli.fails(1, 'pack_other_signer', 'verify', '--pack', pack.path, '--key', other, files.approved);
    await cli.fails(
      2,
      'invalid_public_key',
      'verify',
      '--pack',
      pack.path,
      '--key',
      pack.public_key.slice(1),
    );
  });

  await t.test('reads it unpacked, zipped again with litter, flattened or with backslashes', async () => {
    const littered = rezipped((bag) =>
      ['.DS_Store', 'data/Thumbs.db', '../__MACOSX/evidencia/._bagit.txt'].forEach((name) =>
        write(bag, name, 'x'),
      ),
    );
    assert.match(
      (await cli.ok('verify', '--pack', littered)).pack.warnings.at(-1),
      /not signed.*: 3 .*Thumbs\.db/,
    );
    const renamed = (how) =>
      python(
        `
import zipfile
with zipfile.ZipFile(given[0]) as old, zipfile.ZipFile(given[1], "w") as new:
    for name in old.namelist(): new.writestr(${how}, old.read(name))
result = given[1]`,
        [pack.path, join(scratch(t), 'p.zip')],
      );
    for (const path of [
      pack.bag,
      dirname(pack.bag),
      littered,
      renamed('name[10:]'),
      renamed('name.replace("/", chr(92))'),
    ]) {
      assert.deepEqual(
        verdicts(await cli.ok('verify', '--pack', path, '--key', pack.public_key, files.approved)),
        ['approved'],
      );
    }
  });

  await t.test('refuses it when any one file is changed or removed, or one is added', async () => {
    for (const name of filesUnder(pack.bag).map((path) => path.slice(pack.bag.length + 1))) {
      // The signature's first line is a comment that nothing signs.
      const at = name.endsWith('sha256.txt.minisig') ? 100 : undefined;
      for (const edit of [(bag) => flipByte(join(bag, name), at), (bag) => rmSync(join(bag, name))]) {
        await cli.fails(1, 'pack_edited', 'verify', '--pack', rezipped(edit), files.approved);
      }
    }
    for (const name of ['data/documentos/extra.pdf', 'nota.txt', '../al lado.pdf']) {
      assert.match(
        await cli.fails(
          1,
          'pack_edited',
          'verify',
          '--pack',
          rezipped((bag) => write(bag, name, 'x')),
        ),
        /was added/,
      );
    }
    const doubled = join(scratch(t), 'p.zip');
    cpSync(pack.path, doubled);
    python(
      'import zipfile\nwith zipfile.ZipFile(given, "a") as z: z.writestr("evidencia/verificar.html", "x")',
      doubled,
    );
    await cli.fails(1, 'pack_edited', 'verify', '--pack', doubled);
    cpSync(pack.path, doubled);
    flipByte(doubled, readFileSync(doubled).indexOf(CONTRACT) + 100);
    assert.match(await cli.fails(1, 'pack_edited', 'verify', '--pack', doubled), /contrato\.pdf/);
  });

  await t.test(
    'mending the manifests does not help, and signing again is what a pinned key catches',
    async () => {
      const forge = (bag) => {
        const index = join(bag, 'data/indice.json');
        writeFileSync(
          index,
          readFileSync(index, 'utf8').replaceAll(sha256(CONTRACT), sha256(readFileSync(files.unknown))),
        );
        for (const name of ['manifest-sha256.txt', 'tagmanifest-sha256.txt']) {
          const listed = readFileSync(join(bag, name), 'utf8').match(/(?<= {2}).+/g);
          writeFileSync(join(bag, name), tool('sha256sum', listed, bag));
        }
      };
      assert.match(
        await cli.fails(1, 'pack_edited', 'verify', '--pack', rezipped(forge), files.unknown),
        /signature/,
      );
      const resigned = rezipped((bag) => {
        const keys = scratch(t);
        tool('minisign', ['-G', '-W', '-p', 'public', '-s', 'secret'], keys);
        renameSync(join(keys, 'public'), join(bag, 'minisign.pub'));
        forge(bag);
        tool('minisign', ['-S', '-s', join(keys, 'secret'), '-m', 'tagmanifest-sha256.txt'], bag);
      });
      assert.equal((await cli.ok('verify', '--pack', resigned, files.unknown)).pack.trust, 'not_pinned');
      await cli.fails(
        1,
        'pack_other_signer',
        'verify',
        '--pack',
        resigned,
        '--key',
        pack.public_key,
        files.unknown,
      );
    },
  );

  await t.test('names what is not a pack, and does not expand a bomb', async () => {
    const zip = (code) =>
      python(
        `import zipfile\nwith zipfile.ZipFile(given, "w", 8) as z: ${code}\nresult = given`,
        join(scratch(t), 'p.zip'),
      );
    const cut = cli.file('cut.zip', readFileSync(pack.path).subarray(0, 20_000));
    for (const path of [
      files.approved,
      cli.file('empty.zip', ''),
      cut,
      zip('z.writestr("a.txt", "a")'),
      cli.folder,
    ]) {
      await cli.fails(2, 'not_a_pack', 'verify', '--pack', path);
    }
    await cli.fails(
      2,
      'pack_over_limit',
      'verify',
      '--pack',
      zip('z.writestr("bagit.txt", bytes(300 * 2**20))'),
    );
    await cli.fails(2, 'file_not_found', 'verify', '--pack', 'nowhere.zip');
  });

  await t.test('verificar.html gives the same verdicts in Chromium, alone and offline', async (t) => {
    const browser = await chromium.launch({ executablePath: tool('which', ['chromium']).trim() });
    atEnd(t, () => browser.close());
    const page = await (
      await browser.newContext({ offline: true, viewport: { width: 1100, height: 900 } })
    ).newPage();
    const [url, requests, faults] = [
      pathToFileURL(write(scratch(t), 'verificar.html', pack.read('verificar.html'))).href,
      [],
      [],
    ];
    page.on('request', (request) => requests.push(request.url()));
    page
      .on('console', (message) => faults.push(message.text()))
      .on('pageerror', (error) => faults.push(error.message));
    await page.goto(url);

    await page.setInputFiles('input', [...Object.values(files), signed]);
    await page.waitForSelector('section:nth-child(5)');
    const shown = await page.$$eval('section', (all) =>
      all.map((one) => [one.dataset.verdict, one.innerText]),
    );
    assert.deepEqual(
      shown.map(([verdict]) => verdict),
      [...Object.keys(files), 'altered'],
    );
    for (const words of [
      'Aprobado',
      ANA.name,
      approved.approvals[0].transaction_id,
      '</script><h1>Préstamo',
      'Qué no prueba',
    ])
      assert.ok(shown[0][1].includes(words), words);
    assert.ok(shown[1][1].includes(MARKUP) && shown[4][1].includes('más bytes al final'));
    await page.screenshot({ path: join(ROOT, 'tests/output/verificar-html.png'), fullPage: true });

    const dataTransfer = await page.evaluateHandle(
      `{ const dropped = new DataTransfer(); dropped.items.add(new File([new Uint8Array([${[...minutes]}])], 'x.pdf')); dropped; }`,
    );
    await page.dispatchEvent('#zone', 'drop', { dataTransfer });
    await page.waitForSelector('section:only-child[data-verdict=archived]');
    assert.deepEqual([requests, faults], [[url], []]);
  });
});
