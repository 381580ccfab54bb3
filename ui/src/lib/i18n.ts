import { appearance } from './appearance.svelte';
import type { Text } from './bindings';

/**
 * Turns `{ key: [spanish, english] }` into `{ key }`, in whichever language is current.
 * A phrase that lacks a language does not type-check.
 */
export function phrases<T>(pairs: { [Key in keyof T]: [T[Key], T[Key]] }): T {
  const current = {};
  for (const [key, [es, en]] of Object.entries<[unknown, unknown]>(pairs)) {
    Object.defineProperty(current, key, {
      enumerable: true,
      get: () => (appearance.language === 'es' ? es : en),
    });
  }
  return current as T;
}

/** Words that the core wrote. */
export function say(text: Text): string {
  return text[appearance.language];
}

export function counted(one: string, many: string): (count: number) => string {
  return (count) => `${count.toLocaleString(appearance.language)} ${count === 1 ? one : many}`;
}
