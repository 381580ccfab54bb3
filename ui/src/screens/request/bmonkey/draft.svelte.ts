import type { CaseSummary, Discovered, PhotoSource, Refill } from '../../../lib/bindings';

export const noPhoto = (): PhotoSource => ({ path: null, url: '' });

/** What has been filled in for Bmonkey. Sending clears the person and keeps the choices. */
export class BmonkeyDraft {
  reference = $state('');
  documentType = $state<string | null>('CC');
  documentId = $state('');
  found = $state.raw<Discovered>();
  path = $state<'reuse' | 'kyc'>();
  reuse = $state({
    claims: ['full_name', 'document'],
    level: 'LoA3',
    purpose: '',
    channels: ['push', 'email'],
    minutes: '30',
  });
  template = $state<string | null>(null);
  /** Under any template's keys. The form shows and sends only its own. */
  answers = $state<Record<string, string>>({});
  withBiometrics = $state(true);
  selfie = $state(noPhoto());
  document = $state(noPhoto());
  replaces = $state.raw<CaseSummary>();

  choose(found: Discovered) {
    [this.found, this.path] = [found, found.wallet_exists ? 'reuse' : 'kyc'];
    [this.answers, this.selfie, this.document] = [{ ...found.refill.answers }, noPhoto(), noPhoto()];
    this.replaces = undefined;
    if (found.active_loa && found.active_loa < this.reuse.level) this.reuse.level = found.active_loa;
  }

  /** Starts a full KYC in the place of a case. */
  follow(replaced: CaseSummary, refill: Refill) {
    this.clear();
    [this.path, this.replaces, this.reference] = ['kyc', replaced, replaced.reference];
    [this.template, this.answers] = [refill.template ?? this.template, { ...refill.answers }];
  }

  clear() {
    [this.reference, this.documentId, this.answers] = ['', '', {}];
    [this.selfie, this.document, this.reuse.level] = [noPhoto(), noPhoto(), 'LoA3'];
    this.withBiometrics = true;
    this.found = this.path = this.replaces = undefined;
  }
}
