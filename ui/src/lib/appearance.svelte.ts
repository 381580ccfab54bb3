import { MediaQuery } from 'svelte/reactivity';
import { call } from './backend';
import type { Language, Preferences, Theme } from './bindings';

const systemIsDark = new MediaQuery('(prefers-color-scheme: dark)');

class Appearance {
  preferences = $state<Preferences>({ language: null, theme: null, pinned_key: null });
  version = $state('');
  #systemLanguage = $state<Language>('es');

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

  async choose(choice: Partial<Preferences>) {
    this.preferences = { ...this.preferences, ...choice };
    await call('save_preferences', { preferences: this.preferences });
  }
}

export const appearance = new Appearance();
