// The main job from the command line, with nothing but Node: for every system, for Wine, and for installed copies.
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'node:test';
import { ANA, approve } from '../support/agetic.js';
import { visit } from '../support/http.js';
import { IS_WINDOWS, native, NativeCli } from '../support/native.js';
import { CONTRACT, pdf, sha256, withOneByteChanged } from '../support/samples.js';
import { filesUnder, freePort, until } from '../support/system.js';

test('a document is archived, approved, verified, exported and restored', async (t) => {
  const cli = await NativeCli.start(t);
  const contract = cli.file('Año 2030/Contrato de préstamo nº 0147.pdf', CONTRACT);
  const folder = dirname(contract);
  // Past the 260 characters at which Windows spells a path in another way.
  const deep = cli.file(
    `Año 2030/${'carpeta honda '.repeat(9)}1/${'más honda '.repeat(12)}2/acta.pdf`,
    pdf('Acta'),
  );
  const out = (name) => join(dirname(cli.home), name);
  const { recovery_key } = await cli.ok('init');
  let sandbox;

  await t.test('the keychain alone opens the workspace', async () => {
    assert.deepEqual((await cli.ok('case', 'list')).cases, []);
    for (const path of filesUnder(cli.home)) assert.ok(!readFileSync(path).includes(recovery_key), path);
  });

  await t.test('a folder is archived, and a child process reads its text', async () => {
    const { files } = await cli.ok('import', folder);
    assert.deepEqual(
      files.map(({ outcome, not_searchable }) => [outcome, not_searchable]),
      Array(2).fill(['added', null]),
    );
    const [found] = (await cli.ok('search', 'PANADERÍA')).documents;
    assert.deepEqual([found.name, found.sha256], ['Contrato de préstamo nº 0147.pdf', sha256(CONTRACT)]);
  });

  await t.test('a wildcard is expanded where the shell does not', { skip: !IS_WINDOWS }, async () => {
    assert.equal((await cli.ok('hash', 'archivos\\A*\\*.pdf')).files[0].sha256, sha256(CONTRACT));
  });

  await t.test("the citizen approves, and AGETIC's callback completes the case", async () => {
    const listen = `127.0.0.1:${await freePort()}`;
    cli.callbacks = `http://${listen}`;
    await cli.set('callbacks', { listen });
    sandbox = await cli.sandbox();
    const { status, json } = await approve(
      cli.with({ COTEJO_CITIZEN_TOKEN: ANA.token }),
      contract,
      'Préstamo',
    );
    assert.deepEqual([status, json.status], [0, 'completed']);
    const { deliveries } = await cli.ok('inbox', 'list', '--all');
    assert.ok(deliveries.some(({ provider, state }) => provider === 'agetic' && state === 'applied'));
  });

  await t.test("a table's link is answered, while another process receives", async () => {
    const server = await cli.serve();
    const table = cli.file('Clientes de añil.csv', Buffer.from('Referencia\r\nMuñoz 7\r\n', 'latin1'));
    const [row] = (await cli.ok('batch', 'idg', table, '--out', out('enlaces.xlsx'))).rows;
    await visit(row.link, { scenario: 'list_hit' });
    await until('the result', async () => (await cli.case(row.case_id)).status === 'completed');
    await cli.ok('case', 'hit', row.case_id, 'confirmed', '1', '2');
    const decided = await cli.ok('case', 'decide', row.case_id, 'rejected', '--reason', 'Figura en listas');
    assert.deepEqual([decided.reference, decided.flags], ['Muñoz 7', ['sanctions_hit']]);
    await Promise.all([server.stop(), sandbox.stop()]);
  });

  await t.test(
    'offline, the file verifies, a changed byte is caught, and a lost file is missed',
    async () => {
      const [{ verdict, approvals }] = (await cli.ok('verify', contract)).files;
      assert.deepEqual([verdict, approvals[0].ci], ['approved', ANA.ci]);
      writeFileSync(contract, withOneByteChanged(CONTRACT));
      assert.equal((await cli.exits(1, 'verify', contract)).files[0].verdict, 'altered');
      rmSync(contract);
      await cli.ok('document', 'save', sha256(CONTRACT), '--out', contract);
      rmSync(deep);
      const { missing } = await cli.exits(1, 'audit', 'folder', folder);
      assert.deepEqual(
        missing.documents.map(({ name }) => name),
        ['acta.pdf'],
      );
    },
  );

  await t.test('a pack and a restored backup each vouch for it', async () => {
    await cli.ok('export', '--all', '--out', out('evidencia ñ.zip'));
    assert.equal(
      (await cli.ok('verify', '--pack', out('evidencia ñ.zip'), contract)).files[0].verdict,
      'approved',
    );
    await cli.ok('backup', '--out', out('respaldo ñ.age'));
    const elsewhere = cli.with({
      COTEJO_HOME: native(out('otro equipo')),
      COTEJO_RECOVERY_KEY: recovery_key,
    });
    await elsewhere.ok('restore', out('respaldo ñ.age'), '--no-keychain');
    assert.equal((await elsewhere.ok('verify', contract)).files[0].verdict, 'approved');
    assert.equal((await elsewhere.ok('audit', 'verify')).intact, true);
  });
});
