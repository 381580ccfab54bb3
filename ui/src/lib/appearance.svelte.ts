import { MediaQuery } from 'svelte/reactivity';
import { call } from './backend';
import type { Language, Preferences, Theme } from './bindings';

const systemIsDark = new MediaQuery('(prefers-color-scheme: dark)');

class Appearance {
  preferences = $state<Preferences>({ language: null, theme: null, pinned_key: null });
  version = $state('');
  #systemLanguage = $state<Language>('es');
  #saving: Promise<unknown> = Promise.resolve();

  get language(): Language {
    return this.preferences.language ?? this.#systemLanguage;
  }

  get theme(): Theme {
    return this.preferences.theme ?? (systemIsDark.current ? 'dark' : 'light');
  }

  async load() {
    const saved = await call('appearance');
    this.preferences = saved.preferences;
    this.version = saved.version;
    this.#systemLanguage = saved.system_language;
  }

  /** It takes effect at once. Saves go in order, so the last choice is the one kept. */
  choose(choice: Partial<Preferences>): Promise<unknown> {
    const preferences = { ...this.preferences, ...choice };
    const save = () => call('save_preferences', { preferences });
    [this.preferences, this.#saving] = [preferences, this.#saving.then(save, save)];
    return this.#saving;
  }
}

export const appearance = new Appearance();
