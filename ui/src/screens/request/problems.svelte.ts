import { SvelteSet } from 'svelte/reactivity';
import type { Problem } from '../../lib/bindings';
import { say } from '../../lib/i18n';

/** Shows a field's problem once the user has typed in it and left it, or has tried to send. */
export class FieldProblems {
  #left = new SvelteSet<string>();
  #tried = $state(false);
  #problems: () => Problem[] | undefined;

  constructor(problems: () => Problem[] | undefined) {
    this.#problems = problems;
  }

  /** The attributes for the box of `field`. */
  of(field: string) {
    const isDue = this.#tried || this.#left.has(field);
    return { name: field, error: isDue ? this.now(field) : undefined, onchange: () => this.#left.add(field) };
  }

  now(field: string): string | undefined {
    const problem = this.#problems()?.find((problem) => problem.field === field);
    return problem && say(problem.message);
  }

  /** Sends, and on a refusal about a field shows every field's problem in its place. */
  async send<T>(form: HTMLFormElement, sending: Promise<T>): Promise<T | undefined> {
    try {
      return await sending;
    } catch (thrown) {
      const field = (thrown as Partial<Problem>).field;
      const box = field && form.querySelector<HTMLElement>(`[name="${field}"]`);
      if (!box) throw thrown;
      this.#tried = true;
      box.focus();
    }
  }
}
