import { invoke } from '@tauri-apps/api/core';
import { listen } from '@tauri-apps/api/event';
import type { Commands, Problem, Signal } from './bindings';

/** Calls a command of the core. It rejects with a `Problem`. */
export function call<Name extends keyof Commands>(
  name: Name,
  ...[args]: Commands[Name]['args']
): Promise<Commands[Name]['result']> {
  return invoke(name, args);
}

export function onSignal(handle: (signal: Signal) => void): () => void {
  const listening = listen<Signal>('signal', (event) => handle(event.payload));
  return () => void listening.then((stop) => stop());
}

export function asProblem(thrown: unknown): Problem {
  if (typeof thrown === 'object' && thrown !== null && 'code' in thrown && 'kind' in thrown)
    return thrown as Problem;
  const message = {
    es: `Cotejo tuvo un fallo interno (${String(thrown)}). Vuelva a intentarlo.`,
    en: `Cotejo had an internal fault (${String(thrown)}). Try again.`,
  };
  return { kind: 'storage', code: 'internal', message, field: null, fields: [] };
}
