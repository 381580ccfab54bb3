// The window with no mouse.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import { visit } from '../support/http.js';
import { eachScreen } from '../support/screens.js';
import { KEYS, Window } from '../support/window.js';

/** Lists what a mouse could use, and from then on strikes off what gets the focus and shows it. */
const WATCH = `
  const usable = (one) => !one.matches(':disabled') && one.getClientRects().length && !one.closest('details:not([open]) > :not(summary)');
  const controls = [...document.querySelectorAll('main :is(button, input, select, textarea, summary, a[href])')].filter(usable);
  // Tab stops once in a group of radio buttons, and the arrows do the rest.
  const stop = (one) => (one.type === 'radio' ? one.closest('fieldset') ?? one.name : one);
  window.unreached = new Set(controls.map(stop));
  window.strike ??= addEventListener('keyup', () => {
    const focused = document.activeElement;
    const isMarked = [focused, focused.parentElement].some((one) => one && getComputedStyle(one).outlineStyle !== 'none');
    if (isMarked) window.unreached.delete(stop(focused));
  }) ?? true;
  return document.querySelectorAll(':is(button, input, select, textarea, summary, a[href], [tabindex])').length;`;

test('by keyboard alone', async (t) => {
  const desktop = await Desktop.start(t, { withCases: true });
  const window = await Window.open(desktop, '--demo');
  await window.sees('Apertura de cuenta 0421');
  desktop.focusWindow();
  const use = (words) => window.tabTo(words).then(() => window.press(KEYS.enter));

  await t.test('Tab reaches every control of every screen, and marks it', () =>
    eachScreen(window, 'es', async (screen) => {
      await window.settled();
      const presses = 2 * (await window.script(WATCH));
      const unreached = () => window.script('return [...unreached].map((one) => one.outerHTML ?? one)');
      for (let pressed = 0; pressed < presses && (await unreached()).length; pressed += 10)
        await window.pressInTurn(...Array(10).fill(KEYS.tab));
      assert.deepEqual(await unreached(), [], screen);
    }),
  );

  await t.test('a link is made, its result found, and its case decided', async () => {
    await window.press(KEYS.control, '4');
    await window.tabTo('AGETIC');
    await window.press(KEYS.right);
    await window.tabTo('Referencia');
    await window.pressInTurn(...'teclado 77');
    await use('Crear');
    await use('Abrir en el navegador');
    await visit(await desktop.nextOpened(), { scenario: 'clean' });
    await window.press(KEYS.control, '1');
    await window.press(KEYS.control, 'k');
    await window.pressInTurn(...'teclado');
    await window.sees(/teclado 77\s+Por revisar[^]*Enter para abrir/);
    await window.settled();
    await window.press(KEYS.enter);
    await window.sees('Semejanza');
    await window.press('a');
    await window.tabTo('Motivo');
    await window.pressInTurn(...'todo en orden');
    await window.press(KEYS.control, KEYS.enter);
    await window.sees(/Aprobado[^]*todo en orden/);
  });
});
