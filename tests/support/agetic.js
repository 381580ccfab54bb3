import { Cli } from './cli.js';
import { mock, post, visit } from './http.js';
import { sha256 } from './samples.js';

export const ANA = { ci: '9900001', name: 'ANA LUCÍA EJEMPLO FICTICIA', token: 'sandbox-citizen-9900001' };

/** A workspace that talks to the sandbox as Ana. */
export async function withSandbox(t, api = 'v1') {
  const cli = await Cli.workspace(t);
  const sandbox = await cli.sandbox('--agetic-api', api);
  cli.env.COTEJO_CITIZEN_TOKEN = ANA.token;
  return { cli, sandbox };
}

/** Runs a command that prints an approval link, and answers there as the citizen. */
export async function answering(cli, form, ...args) {
  const running = cli.start('agetic', ...args);
  const page = await visit(await running.signal('open'), form);
  return { ...(await running.result()), page };
}

export const approve = (cli, file, description = 'Contrato') =>
  answering(cli, { decision: 'approve' }, 'approve', file, '--description', description);

export const request = (cli, file, description = 'Contrato') =>
  cli.ok('agetic', 'approve', file, '--description', description, '--no-wait');

/** A workspace that talks to a scripted AGETIC `v1`, whose ledger is `agetic.ledger`. */
export async function withMock(t) {
  const cli = await Cli.workspace(t);
  const agetic = await mock(t, ({ url, body }) => {
    const date = { date: new Date(Date.now() + agetic.clockAheadMs).toUTCString() };
    if (url === '/aprobaciones') {
      return [
        200,
        { finalizado: true, estadoProceso: 'exito', link: `${agetic.url}/tramite/${body.idTramite}` },
        date,
      ];
    }
    const registros = agetic.ledger.filter((entry) => entry.hashDatos === sha256(body.archivo));
    return [200, { verificacionCorrecta: registros.length > 0, registros }];
  });
  Object.assign(agetic, { ledger: [], clockAheadMs: 0 });
  agetic.notify = (body, authorization = 'callback-secret') =>
    post(`${cli.callbacks}/callbacks/agetic`, body, { authorization });
  await cli.set('agetic', {
    approval_url: `${agetic.url}/aprobaciones`,
    verification_url: `${agetic.url}/verificaciones`,
    token: 'system-secret',
    callback_token: 'callback-secret',
  });
  cli.env.COTEJO_CITIZEN_TOKEN = 'citizen-secret';
  return { cli, agetic };
}

/** Day first, at UTC−4. */
function bolivian(ms) {
  const [date, time] = new Date(ms - 4 * 3600_000).toISOString().slice(0, -1).split('T');
  return `${date.split('-').reverse().join('/')} ${time}`;
}

export function notification(opened, changes = {}) {
  return {
    aceptado: true,
    introducido: true,
    requestUuid: opened.request_id,
    codigoOperacion: `op-${opened.request_id}`,
    transaction_id: sha256(opened.request_id),
    mensaje: 'Completado',
    fechaHoraSolicitud: bolivian(Date.parse(opened.created_at)),
    hashDatos: opened.documents[0].sent_hash,
    ci: ANA.ci,
    ...changes,
  };
}

/** The ledger's record of an approval of `opened`'s document, asked for `shiftMs` after that case was. */
export function record(opened, { shiftMs = 0, ...changes } = {}) {
  const asked = Date.parse(opened.created_at) + shiftMs;
  return {
    timestamp: new Date(asked + 20).toISOString().replace('T', ' ').replace('Z', ' +0000 UTC'),
    fechaSolicitud: bolivian(asked),
    codigoOperacion: sha256(`${opened.request_id}${shiftMs || ''}`),
    uuidBlockchain: `uuid-${shiftMs}-${opened.request_id}`,
    hashDatos: opened.documents[0].sent_hash,
    descripcion: opened.documents[0].description,
    ci: ANA.ci,
    nombres: 'ANA',
    primer_apellido: 'EJEMPLO',
    segundo_apellido: '',
    ...changes,
  };
}
