import { Action, live } from '../../lib/async.svelte';
import { call } from '../../lib/backend';
import type { Probe, Section, Shown } from '../../lib/bindings';
import { say } from '../../lib/i18n';

/** One section's settings, with the changes that have not been saved. An empty change clears a setting. */
export class SettingsForm {
  changes = $state<Record<string, string>>({});
  probes = $state.raw<Probe[]>([]);
  justSaved = $state(false);
  saving = new Action();
  testing = new Action();
  #section: Section;
  #loaded: { readonly value: Shown | undefined };
  #shown: Shown | undefined;

  constructor(section: Section) {
    this.#section = section;
    this.#loaded = live(() => call('show_settings', { section }));
    this.#shown = $derived(this.#loaded.value);
  }

  get shown() {
    return this.#shown;
  }

  get isDirty(): boolean {
    return Object.keys(this.changes).length > 0;
  }

  value(key: string): string {
    return this.changes[key] ?? this.#shown?.values[key] ?? '';
  }

  /** Going back to what is stored is no change, so emptying a secret's box keeps the secret. */
  type(key: string, value: string) {
    const others = Object.entries(this.changes).filter(([other]) => other !== key);
    const unchanged = value === (this.#shown?.values[key] ?? '');
    this.changes = Object.fromEntries(unchanged ? others : [...others, [key, value]]);
    if (this.saving.problem?.field === key) this.saving.problem = undefined;
  }

  /** Saved at once, so that the addresses below show what the choice means. */
  choose(key: string, value: string) {
    this.type(key, value);
    void this.save();
  }

  error(key: string): string | undefined {
    return this.saving.problem?.field === key ? say(this.saving.problem.message) : undefined;
  }

  save() {
    return this.saving.run(async () => {
      [this.probes, this.justSaved] = [[], false];
      this.#shown = await call('save_settings', { section: this.#section, changes: this.changes });
      [this.changes, this.justSaved] = [{}, true];
    });
  }

  async test() {
    if (this.isDirty) await this.save();
    if (this.isDirty) return;
    this.probes = [];
    await this.testing.run(
      async () => (this.probes = await call('test_settings', { section: this.#section })),
    );
  }
}
