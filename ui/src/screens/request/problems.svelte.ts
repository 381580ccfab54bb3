import { SvelteSet } from 'svelte/reactivity';
import type { Action } from '../../lib/async.svelte';
import { asProblem } from '../../lib/backend';
import type { Problem } from '../../lib/bindings';
import { say } from '../../lib/i18n';

/** Shows a field's problem once the user has typed in it and left it, or has tried to send. */
export class FieldProblems {
  #left = new SvelteSet<string>();
  #tried = $state(false);
  /** What only sending could show. Each goes when its field is typed in. */
  #refused = $state.raw<Problem[]>([]);
  #problems: () => Problem[] | undefined;

  constructor(problems: () => Problem[] | undefined = () => []) {
    this.#problems = problems;
  }

  /** The attributes for the box of `field`. */
  of(field: string) {
    const isDue = this.#tried || this.#left.has(field);
    return {
      name: field,
      error: isDue ? this.now(field) : undefined,
      onchange: () => this.#left.add(field),
      oninput: () => (this.#refused = this.#refused.filter((problem) => problem.field !== field)),
    };
  }

  now(field: string): string | undefined {
    const problem = [...(this.#problems() ?? []), ...this.#refused].find(
      (problem) => problem.field === field,
    );
    return problem && say(problem.message);
  }

  /** Sends. A refusal about a field shows in its place, and only any other is thrown. */
  async send<T>(form: HTMLFormElement, sending: Promise<T>): Promise<T | undefined> {
    this.#refused = [];
    try {
      return await sending;
    } catch (thrown) {
      const problem = asProblem(thrown);
      if (!this.place(form, problem) || (problem.kind === 'provider' && problem.fields.length)) throw thrown;
    }
  }

  /** Puts each of a refusal's faults on its field, and says whether the form has any of them. */
  place(form: HTMLFormElement, problem: Problem): boolean {
    const faults = problem.fields.length ? problem.fields : [problem];
    const boxes = faults.map(({ field }) =>
      form.querySelector<HTMLElement>(`[name="${CSS.escape(field ?? '')}"]`),
    );
    const isKnown = (fault: Problem) => this.#problems()?.some(({ field }) => field === fault.field);
    this.#refused = faults.filter((fault) => !isKnown(fault));
    const first = boxes.find(Boolean);
    this.#tried ||= !!first;
    first?.focus();
    return !!first;
  }
}

/** A form's submit handler, which runs `work` as `action`. */
export function onSubmit(action: Action, work: (form: HTMLFormElement) => Promise<unknown>) {
  return (event: SubmitEvent & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const form = event.currentTarget;
    void action.run(() => work(form));
  };
}
