import type { IdgDraft, ModoDraft, Provider, SoyioDraft } from '../../lib/bindings';
import { BmonkeyDraft } from './bmonkey/draft.svelte';
import { AgeticDraft } from './draft.svelte';

export const MODULES = ['document', 'sanctions', 'liveness', 'face_match'] as const;

const NO_PERSON = {
  idg: {
    reference: '',
    first_name: '',
    second_name: '',
    first_last_name: '',
    second_last_name: '',
    doc: null,
    selfie: null,
  },
  soyio: { reference: '', email: '', rut: '', name: '', last_name: '', date_of_birth: '', force_error: '' },
  modo: { cuit: '', reference: '' },
};

/** What has been filled in for each provider. Sending clears the person and keeps the choices. */
export class RequestState {
  provider = $state<Provider>('agetic');
  agetic = new AgeticDraft();
  idg = $state<IdgDraft>({ ...NO_PERSON.idg, modules: [...MODULES], dual_mode: null });
  soyio = $state<SoyioDraft>({ ...NO_PERSON.soyio, template: '' });
  bmonkey = new BmonkeyDraft();
  modo = $state<ModoDraft>({ ...NO_PERSON.modo });
  /** The case that was just opened. */
  sent = $state<string>();
  /** What the form on screen does with dropped files, if it takes any. */
  takeFiles = $state<(paths: string[]) => void>();

  finish(provider: keyof typeof NO_PERSON, id: string) {
    Object.assign(this[provider], NO_PERSON[provider]);
    this.sent = id;
  }
}
