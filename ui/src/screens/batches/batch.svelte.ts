import { Action } from '../../lib/async.svelte';
import { call } from '../../lib/backend';
import type { BatchDraft, BatchKind } from '../../lib/bindings';
import { MODULES } from '../request/request.svelte';

const noSource = () => ({ paths: [], pasted: '', sheet: null, header_line: null, columns: {}, again: false });

export const takesFiles = (kind: BatchKind): kind is 'approve' | 'verify' =>
  kind === 'approve' || kind === 'verify';

/** The batch that is being prepared, and the one that this window is sending. */
export class BatchDesk {
  draft = $state<BatchDraft>({
    kind: 'idg',
    options: { template: '', modules: [...MODULES], description: '', keep: true },
    ...noSource(),
  });
  sending = new Action();
  /** Whose failure `sending` holds. */
  sendingNumber = $state<number>();

  get hasSource(): boolean {
    return this.draft.paths.length > 0 || this.draft.pasted !== '';
  }

  choose(kind: BatchKind) {
    // A table stays, in case the wrong provider was chosen for it.
    if (takesFiles(kind) !== takesFiles(this.draft.kind)) this.take({});
    Object.assign(this.draft, { kind, columns: {} });
    this.draft.options.template = '';
  }

  take(source: { paths?: string[]; pasted?: string }) {
    Object.assign(this.draft, noSource(), source);
  }

  send(number: number, with_failed = false) {
    if (!this.sending.busy) this.sendingNumber = number;
    return this.sending.run(() => call('run_batch', { number, with_failed }));
  }
}
