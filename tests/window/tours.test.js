// The demo as a presenter uses it: its workspace, every ending of every tour, and the reset.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import { until } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

const ALL = { view: 'all', provider: null, status: null, decision: null, flag: null, text: '', limit: null };
const cases = (window) => window.invoke('list_cases', { query: ALL });

/** The provider, the ending's button, the status and flags that its case ends with, and an exchange that must show. */
const TOURS = [
  ['agetic', 'Todo sale bien', 'completed', 'provider console POST /callbacks/agetic 200'],
  ['agetic', 'La persona se niega', 'rejected', 'person console GET /callbacks/agetic/return 200'],
  ['agetic', 'El registro no responde', 'failed', 'provider console POST /callbacks/agetic 200'],
  ['agetic', 'El portátil está cerrado', 'completed', 'provider console POST /callbacks/agetic 0'],
  ['idg', 'Todo sale bien', 'completed', 'provider console POST /callbacks/idg 200'],
  ['idg', 'Figura en listas', 'completed sanctions_hit', 'provider console POST /callbacks/idg 200'],
  ['idg', 'El rostro no coincide', 'completed low_face_match', 'provider console POST /callbacks/idg 200'],
  ['soyio', 'Todo sale bien', 'completed', 'console provider POST /api/v1/disclosure_requests 201'],
  ['soyio', 'La persona se niega', 'expired', 'provider console POST /callbacks/soyio 200'],
  ['soyio', 'El portátil está cerrado', 'completed', 'provider console POST /callbacks/soyio 0'],
  ['bmonkey', 'Todo sale bien', 'completed', 'provider console POST /callbacks/bmonkey 200'],
  ['bmonkey', 'La persona se niega', 'rejected', 'provider console POST /callbacks/bmonkey 200'],
  ['bmonkey', 'Se agotan los Açaí', 'completed', 'console provider POST /v1/wallet/request-presentation 402'],
  ['modo', 'Todo sale bien', 'completed', 'console provider POST /token 200'],
  ['modo', 'La persona se niega', 'rejected', 'person provider GET /authorize 303'],
];
const SECRETS =
  /sandbox-[a-z]+-(system|callback|client|api|webhook)|dj_test|clave-simulada|eyJ[\w-]+\.|code_verifier=\w|[?&]code=\w/;

/** Steps to the end, by the phone's own button where it has one and otherwise by the keyboard. */
async function play(window, atStep = () => {}) {
  const caption = () => window.text('footer [role=status]');
  for (let said = await until('the first step', caption); /^(Paso|Step)/.test(said);) {
    await atStep(Number(said.match(/\d+/)[0]));
    if (
      !(await window.script(
        'const button = document.querySelector(".phone button"); button?.click(); return !!button',
      ))
    )
      await window.press(KEYS.right);
    const before = said;
    said = await until(
      async () => `the step after:\n${await window.text()}`,
      async () => (await caption()) !== before && caption(),
    );
  }
}

test('the demo opens on finished flows, every tour ends as it says, and one click resets it', async (t) => {
  const window = await Window.open(await Desktop.start(t, { withCases: true }), '--demo');
  await window.sees('Apertura de cuenta 0421', 'Nombre en listas');
  await window.look('tours-es-home');
  const seeded = await cases(window);
  assert.deepEqual(
    [
      new Set(seeded.map(({ provider }) => provider)).size,
      seeded.filter(({ is_decided }) => is_decided).length,
      seeded.filter(({ problem, status }) => problem && status !== 'rejected'),
    ],
    [5, 4, []],
  );
  assert.equal((await window.invoke('check_integrity', { pack: null })).intact, true);
  await window.go('Recorridos');
  await window.sees('El portátil está cerrado');
  await window.look('tours-es');

  for (const [index, [provider, ending, outcome, expected]] of TOURS.entries()) {
    await window.click(ending, `[data-provider=${provider}]`);
    await play(
      window,
      (step) =>
        ending === 'Todo sale bien' &&
        step === (provider === 'agetic' ? 5 : 3) &&
        window.screenshot(`tours-es-${provider}-midway`),
    );
    const [{ status, flags }] = await cases(window);
    assert.equal([status, ...flags].join(' '), outcome, `${provider}: ${ending}`);
    const exchanges = await window.invoke('tour_exchanges');
    const lines = exchanges.map(({ from, to, method, path, status }) =>
      [from, to, method, path.split('?')[0], status].join(' '),
    );
    assert.ok(lines.includes(expected), `${expected} in:\n${lines.join('\n')}`);
    assert.doesNotMatch(JSON.stringify(exchanges), SECRETS);
    if (index === 0) await window.sees('Alterado', '85.000');
    await window.look(`tours-es-${index + 1}-${provider}`);
    await window.click('Otro recorrido');
  }

  await window.click('Reiniciar la demostración');
  await window.sees('Apertura de cuenta 0421');
  const fresh = await cases(window);
  assert.deepEqual([fresh.length, fresh.some(({ id }) => id === seeded[0].id)], [seeded.length, false]);
});

test('an arrow opens its exchange, and a tour that is left halfway leaves nothing staged', async (t) => {
  const window = await Window.open(await Desktop.start(t, { language: 'en_GB.UTF-8' }), '--demo');
  await window.go('Guided tours');
  await window.sees('The laptop is closed');
  await window.look('tours-en');
  await window.click('The laptop is closed', '[data-provider=soyio]');
  await window.sees('Step 1 of 6', 'There is no case yet');
  await window.look('tours-en-start');
  for (const step of [2, 3, 4, 5, 6]) {
    await window.click('Next');
    await window.sees(`Step ${step} of 6`);
  }
  await window.sees('Laptop closed', 'no answer');
  await window.look('tours-en-closed');
  await window.click('/v1/disclosure_requests');
  await window.sees('Cotejo → Soyio', 'authorization: Bearer ••••••', 'fabian@ejemplo.test', 'HTTP 201');
  await window.screenshot('tours-en-exchange');
  await window.press(KEYS.escape);

  await window.click('Back');
  await until('the catch-up', async () => (await cases(window))[0].status === 'completed');
  assert.equal((await window.invoke('callbacks')).reception.state, 'listening');
  await window.go('Go to my organisation');
  await window.sees('Set up');
  assert.equal((await window.invoke('begin_tour', { provider: 'idg', ending: 'success' })).code, 'not_open');
});
