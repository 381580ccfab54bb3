import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import test from 'node:test';
import { ANA, approve } from '../support/agetic.js';
import { Cli } from '../support/cli.js';
import { post, visit } from '../support/http.js';
import { ageticHash, CONTRACT, sha256 } from '../support/samples.js';

test("AGETIC's stand-in refuses whatever the specification does not allow", async (t) => {
  const { url, settings } = await (await Cli.workspace(t)).sandbox();
  const good = () => ({
    tipoDocumento: 'PDF',
    documento: CONTRACT.toString('base64'),
    hashDocumento: ageticHash(CONTRACT),
    descripcion: 'Contrato',
    idTramite: randomUUID(),
  });
  const send = async (route, body, token = settings.agetic.token) =>
    (await post(`${url}/agetic/${route}`, body, { authorization: `Bearer ${token}` })).status;
  const wrapped = CONTRACT.toString('base64').replace(/.{76}/g, '$&\n');

  const taken = good();
  const table = [
    [taken, 200, 400],
    [{ hashDocumento: sha256(CONTRACT) }, 400, 412],
    [{ documento: wrapped, hashDocumento: sha256(wrapped) }, 400, 400],
    [{ tipoDocumento: 'JSON' }, 400, 400],
    [{ idTramite: '1234' }, 400, 400],
    [{ descripcion: undefined }, 400, 400],
    [{ token: 'otro', accessToken: 'otro' }, 400, 412],
  ];
  for (const [change, v1, aprobador] of table) {
    const statuses = [
      await send('v1/aprobaciones', { ...good(), token: ANA.token, ...change }),
      await send('api/solicitudes', { ...good(), accessToken: ANA.token, ...change }),
    ];
    assert.deepEqual(statuses, [v1, aprobador], Object.keys(change).join());
  }
  assert.equal(await send('api/solicitudes', { ...good(), token: ANA.token }), 400);
  assert.equal(await send('v1/verificaciones', { archivo: 'x' }, 'otro'), 401);
  const elsewhere = `client_id=${settings.agetic.client_id}&redirect_uri=http://127.0.0.1:1/`;
  assert.match((await visit(`${settings.agetic.issuer}/auth?${elsewhere}`)).text, /redirect_uri no coincide/);
});

test('with --state, the ledger outlasts a restart and the settings are written as files', async (t) => {
  const cli = await Cli.workspace(t);
  cli.env.COTEJO_CITIZEN_TOKEN = ANA.token;
  const [first, file] = [await cli.sandbox('--state', 'estado'), cli.file('contrato.pdf', CONTRACT)];
  await approve(cli, file);
  await first.stop();
  await cli.start('sandbox', '--listen', '127.0.0.1:0', '--state', 'estado').signal('listening');
  await cli.ok('settings', 'set', 'agetic', '--file', 'estado/agetic.json');
  assert.equal((await cli.ok('verify', file, '--online')).files[0].basis, 'ledger');
});
