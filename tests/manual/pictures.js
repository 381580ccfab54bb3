// Takes the manual's pictures in the real window. `scripts/screenshots` runs it.
import { join } from 'node:path';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import { write } from '../support/samples.js';
import { ROOT } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

const STEPS = 7;

test("the manual's pictures", async (t) => {
  const window = await Window.open(await Desktop.start(t, { withCases: true }), '--demo');
  const take = async (name, ...shown) => {
    await window.sees(...shown);
    write(join(ROOT, 'docs/images'), `${name}.png`, await window.picture());
  };

  await take('inicio', 'Apertura de cuenta 0421');
  await window.click('Apertura de cuenta 0421');
  await take('revisar', 'Coincidencias en listas');

  await window.go('Lotes');
  await window.click('Probar con');
  await take('lote', 'Enviar');

  await window.go('Recorridos');
  await window.click('Todo sale bien', '[data-provider=agetic]');
  for (let step = 1; step <= STEPS; step += 1) {
    await window.sees(`Paso ${step} de ${STEPS}`);
    if (step === 5) await take('recorrido');
    await window.click('Siguiente');
  }
  await window.click('Otro recorrido');
  await window.go('Verificar');
  await window.click('Probar con ejemplos');
  await window.click('Contrato con otro monto');
  await take('verificar', 'Alterado');

  await window.go('Ir a mi organización');
  await window.click('Configurar mi organización');
  await window.sees(/AGE-SECRET-KEY-1\s+\w/);
  const ending = (await window.text('.key')).trim().slice(-6);
  await window.click('Ya la guardé');
  await window.type('Los últimos', `${ending}${KEYS.enter}`);
  await window.click('AGETIC', 'ol');
  await take('primeros-pasos', 'Las entrega AGETIC');
});
