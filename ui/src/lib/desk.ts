import { createContext } from 'svelte';
import type { ImportState } from '../screens/documents/import.svelte';
import type { AgeticDraft } from '../screens/request/draft.svelte';
import type { VerifyState } from '../screens/verify/verify.svelte';

/** Work in hand. It outlasts a change of screen, and goes with the workspace. */
export interface Desk {
  importing: ImportState;
  verifying: VerifyState;
  draft: AgeticDraft;
}

export const [getDesk, setDesk] = createContext<Desk>();
