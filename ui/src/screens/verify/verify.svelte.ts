import { Action } from '../../lib/async.svelte';
import { call } from '../../lib/backend';
import type { Checked, Verdict, VerifyReport, VerifyRequest } from '../../lib/bindings';

const NOTHING: VerifyRequest = {
  paths: [],
  hash: null,
  transaction: null,
  pasted: null,
  online: false,
  keep: false,
};
const WORST_FIRST: Verdict[] = ['altered', 'unreadable', 'unknown', 'archived', 'approved'];

export class VerifyState {
  checking = new Action();
  asking = new Action();
  report = $state.raw<VerifyReport>();
  selected = $state(0);
  #lookedUp: string | null = null;

  files(paths: string[]) {
    return paths.length ? this.#check({ paths }) : undefined;
  }

  lookUp(pasted: string) {
    return this.#check({ pasted });
  }

  /** Asks the ledger about one result, and puts the answer in its place. */
  askLedger(file: Checked, transaction: string, keep: boolean) {
    return this.asking.run(async () => {
      const subject = file.path === null ? { pasted: this.#lookedUp } : { paths: [file.path] };
      const request = { ...NOTHING, ...subject, transaction: transaction.trim() || null, online: true, keep };
      const { files, scopes } = await call('verify', { request });
      if (!this.report) return;
      const updated = this.report.files.map((other) => (other === file ? (files[0] ?? other) : other));
      this.report = { ...this.report, files: updated, scopes: [...this.report.scopes, ...scopes] };
    });
  }

  #check(subject: Partial<VerifyRequest>) {
    return this.checking.run(async () => {
      [this.report, this.asking.problem, this.selected] = [undefined, undefined, 0];
      this.#lookedUp = subject.pasted ?? null;
      const report = await call('verify', { request: { ...NOTHING, ...subject } });
      report.files.sort(
        (one, other) => WORST_FIRST.indexOf(one.verdict) - WORST_FIRST.indexOf(other.verdict),
      );
      this.report = report;
    });
  }
}
