// Drives the real window through WebKit's WebDriver, finding things by the words that a user sees.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { write } from './samples.js';
import { atEnd, binary, end, freePort, processes, ROOT, start, until } from './system.js';

const AXE = readFileSync(join(ROOT, 'tests/node_modules/axe-core/axe.min.js'), 'utf8');
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
export const KEYS = {
  enter: '\uE007',
  down: '\uE015',
  right: '\uE014',
  control: '\uE009',
  escape: '\uE00C',
  tab: '\uE004',
};

export class Window {
  static async open(desktop, ...args) {
    const [window, port] = [new Window(), await freePort()];
    const env = { ...desktop.env, TAURI_WEBVIEW_AUTOMATION: 'true' };
    window.driver = start(desktop.t, 'WebKitWebDriver', [`--port=${port}`], { env, cwd: desktop.home });
    window.base = `http://127.0.0.1:${port}`;
    await until('WebDriver', () => fetch(`${window.base}/status`).catch(() => false));
    const options = { 'webkitgtk:browserOptions': { binary: binary('cotejo-desktop'), args } };
    window.launchedAt = performance.now();
    const { sessionId } = await window.#send('POST', '/session', { capabilities: { alwaysMatch: options } });
    window.base += `/session/${sessionId}`;
    atEnd(desktop.t, () => window.close());
    return window;
  }

  async close() {
    if (this.closed) return;
    this.closed = true;
    const started = processes().filter(({ parent }) => parent === this.driver.child.pid);
    await this.#send('DELETE', '').catch(() => {});
    await this.driver.stop();
    // The driver may stop before it has ended the app, which the next launch would then take for the open one.
    for (const { pid } of started) await end(pid);
  }

  script(body, ...args) {
    return this.#send('POST', '/execute/sync', { script: body, args });
  }

  /** `body` ends by calling its last argument. */
  asyncScript(body, ...args) {
    return this.#send('POST', '/execute/async', { script: body, args });
  }

  /** Calls a command as the page could, and gives its result or its refusal. */
  invoke(command, args) {
    const script = `const done = (got) => arguments[2]({ got });
      window.__TAURI_INTERNALS__.invoke(arguments[0], arguments[1]).then(done, done)`;
    return this.asyncScript(script, command, args).then(({ got }) => got);
  }

  text(selector = 'body') {
    return this.script('return document.querySelector(arguments[0])?.innerText ?? ""', selector);
  }

  /** Waits until each of `expected`, a text or a pattern, is on screen. */
  async sees(...expected) {
    const shows = (text, one) => (typeof one === 'string' ? text.includes(one) : one.test(text));
    const describe = async () => `${expected.join(' and ')} in:\n${await this.text()}`;
    await until(describe, () => this.text().then((text) => expected.every((one) => shows(text, one))));
  }

  /** Clicks the enabled control that reads `words`, or else the first that starts with them. */
  async click(words, within = 'body') {
    const find = `
      const scope = document.querySelector('dialog[open]') ?? document.querySelector(arguments[1]);
      const controls = [...(scope?.querySelectorAll('button:enabled, label, summary') ?? [])];
      const reads = (control) => (control.getAttribute('aria-label') ?? control.innerText).trim();
      const control = controls.find((one) => reads(one) === arguments[0]) ?? controls.find((one) => reads(one).startsWith(arguments[0]));
      control?.scrollIntoView({ block: 'center' });
      return control;`;
    await this.#act(`a control "${words}"`, find, [words, within], (element) =>
      this.#send('POST', `${element}/click`, {}),
    );
  }

  go(screen) {
    return this.click(screen, 'aside');
  }

  /** Replaces what is in the box labelled `label`. */
  async type(label, text) {
    const find = `
      const named = (box) => (box.getAttribute('aria-label') ?? box.labels[0]?.innerText ?? '').startsWith(arguments[0]);
      const box = [...(document.querySelector('dialog[open]') ?? document).querySelectorAll('input:enabled, textarea:enabled')].find(named);
      if (box) box.value = '';
      return box;`;
    await this.#act(`a box "${label}"`, find, [label], (element) =>
      this.#send('POST', `${element}/value`, { text }),
    );
  }

  /** Picks the option that starts with `words` in the list labelled `label`. */
  async select(label, words) {
    const find = `
      const list = [...document.querySelectorAll('select')].find((one) => one.labels[0].innerText === arguments[0]);
      return [...(list?.options ?? [])].find((option) => option.text.startsWith(arguments[1]));`;
    await this.#act(`an option "${words}"`, find, [label, words], (element) =>
      this.#send('POST', `${element}/click`, {}),
    );
  }

  /** Scrolls the detail of a case, or the page, to a fraction of its height. */
  scroll(fraction) {
    const body =
      'const box = document.querySelector(".detail, .page"); box.scrollTop = box.scrollHeight * arguments[0]';
    return this.script(body, fraction);
  }

  /** Presses keys together. */
  press(...keys) {
    const actions = [
      ...keys.map((value) => ({ type: 'keyDown', value })),
      ...keys.toReversed().map((value) => ({ type: 'keyUp', value })),
    ];
    return this.#send('POST', '/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  }

  /** Presses keys one after another. */
  pressInTurn(...keys) {
    const actions = keys.flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
    return this.#send('POST', '/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  }

  /** Presses Tab until the control that reads `words` has the focus. */
  async tabTo(words) {
    const focused = `const control = document.activeElement;
      return control === document.body ? '' : (control.getAttribute('aria-label') ?? control.labels?.[0]?.innerText ?? control.innerText).trim()`;
    await until(
      async () => `the focus to reach "${words}" in:\n${await this.text()}`,
      async () => (await this.script(focused)).startsWith(words) || void (await this.press(KEYS.tab)),
    );
  }

  async picture() {
    await this.settled();
    return Buffer.from(await this.#send('GET', '/screenshot'), 'base64');
  }

  /** Waits for the page to stop changing. */
  async settled() {
    let before;
    await until('the page to settle', async () => {
      await sleep(200);
      const [last, now] = [before, await this.text()];
      before = now;
      return now === last && !(await this.script('return document.querySelector(".spin")'));
    });
  }

  /** The panes whose content is wider than they are. */
  overflowing() {
    return this.script(`return [...document.querySelectorAll('html, .page, .pane, .card')]
      .filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.className)`);
  }

  /** Saves a picture in tests/output, for a person to look at, and checks the screen's accessibility. */
  async screenshot(name) {
    write(join(ROOT, 'tests/output'), `${name}.png`, await this.picture());
    await this.#checkAccessibility(name);
  }

  /** Fails on any serious or critical finding of axe-core. */
  async #checkAccessibility(name) {
    if (await this.script('return !window.axe')) await this.script(AXE);
    const { violations, fault } = await this.asyncScript(`const done = arguments[0];
      axe.run({ resultTypes: ['violations'], preload: false }).then(({ violations }) => done({ violations }), (fault) => done({ fault: String(fault) }))`);
    assert.equal(fault, undefined);
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    const found = serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, any }) => `${id}: ${html.slice(0, 160)} ${any[0]?.message ?? ''}`),
    );
    assert.deepEqual(found, [], name);
  }

  /** Takes pictures of the top and of each fraction of the way down, and checks that nothing overflows. */
  async look(name, ...fractions) {
    for (const [index, fraction] of [0, ...fractions].entries()) {
      await this.settled();
      await this.scroll(fraction);
      await this.screenshot(index ? `${name}-${index + 1}` : name);
    }
    assert.deepEqual(await this.overflowing(), [], name);
  }

  /** Decides the case on screen by its key. */
  async decide(key, reason) {
    await this.press(key);
    await this.type('Motivo', reason);
    await this.press(KEYS.control, KEYS.enter);
    await until('the dialog to close', async () => !(await this.text('dialog')));
  }

  async #act(what, find, args, action) {
    let last = '';
    const attempt = async () => {
      const element = await this.script(find, ...args);
      // The page may redraw between finding and acting.
      return (
        element &&
        action(`/element/${element[ELEMENT]}`).then(
          () => true,
          (error) => void (last = error.message),
        )
      );
    };
    await until(async () => `${what} (${last}) in:\n${await this.text()}`, attempt);
  }

  async #send(method, path, body) {
    const response = await fetch(this.base + path, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(Number(process.env.COTEJO_TEST_PATIENCE_MS ?? 60_000) * 2),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${method} ${path}: ${value.error}: ${value.message}`);
    return value;
  }
}
