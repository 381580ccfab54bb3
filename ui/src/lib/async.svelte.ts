import { untrack } from 'svelte';
import { asProblem } from './backend';
import type { Problem } from './bindings';
import { shell } from './shell.svelte';

/** Data that is loaded again whenever the workspace, or any state that `load` reads, changes. */
export function live<T>(load: () => Promise<T>) {
  let value = $state.raw<T>();
  let problem = $state.raw<Problem>();
  let [asked, shown] = [0, 0];
  let revision = $state(untrack(() => shell.revision));
  let isLoading = $state(false);

  // Changes that come during a load make one more load, and not one each.
  $effect(() => {
    if (!isLoading) revision = shell.revision;
  });

  $effect(() => {
    void revision;
    const turn = ++asked;
    isLoading = true;
    const show = (outcome: () => void) => {
      if (turn === asked) isLoading = false;
      if (turn < shown) return;
      shown = turn;
      outcome();
    };
    load().then(
      (loaded) => show(() => ([value, problem] = [loaded, undefined])),
      (thrown) => show(() => (problem = asProblem(thrown))),
    );
  });

  return {
    get value() {
      return value;
    },
    get problem() {
      return problem;
    },
  };
}

/** Something the user sets going. It runs once at a time and keeps its failure to be shown. */
export class Action {
  busy = $state(false);
  problem = $state.raw<Problem>();

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    [this.busy, this.problem] = [true, undefined];
    try {
      await work();
    } catch (thrown) {
      this.problem = asProblem(thrown);
    } finally {
      this.busy = false;
    }
  }
}
