import { Action } from '../../lib/async.svelte';
import { call } from '../../lib/backend';
import type { Imported } from '../../lib/bindings';

export class ImportState {
  action = new Action();
  result = $state.raw<Imported>();
  #waiting: string[] = [];

  /** What is dropped during an import joins it. */
  async start(paths: string[]) {
    this.#waiting.push(...paths);
    if (!this.#waiting.length) return;
    await this.action.run(async () => {
      this.result = undefined;
      const all: Imported = { files: [], ignored: [], cancelled: false };
      while (this.#waiting.length && !all.cancelled) {
        const { files, ignored, cancelled } = await call('import', { paths: this.#waiting.splice(0) });
        Object.assign(all, {
          files: all.files.concat(files),
          ignored: all.ignored.concat(ignored),
          cancelled,
        });
      }
      this.#waiting = [];
      this.result = all;
    });
  }
}
