import { createContext } from 'svelte';
import type { BatchDesk } from '../screens/batches/batch.svelte';
import type { ImportState } from '../screens/documents/import.svelte';
import type { CheckState } from '../screens/modo/check.svelte';
import type { RequestState } from '../screens/request/request.svelte';
import type { VerifyState } from '../screens/verify/state.svelte';
import type { Action } from './async.svelte';

/** Work in hand. It outlasts a change of screen, and goes with the workspace. */
export interface Desk {
  importing: ImportState;
  verifying: VerifyState;
  request: RequestState;
  batch: BatchDesk;
  checking: CheckState;
  /** Long work that goes on while another screen is shown. */
  jobs: Record<'export' | 'integrity' | 'backup', Action>;
  /** Notes that are being written, by case. */
  notes: Map<string, string>;
}

export const [getDesk, setDesk] = createContext<Desk>();
