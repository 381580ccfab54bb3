import { appearance } from '../../lib/appearance.svelte';
import { Action } from '../../lib/async.svelte';
import { call } from '../../lib/backend';
import type { Checked, LookFor, PackAbout, Verdict, VerifyReport, VerifyRequest } from '../../lib/bindings';

const NOTHING: VerifyRequest = {
  paths: [],
  hash: null,
  transaction: null,
  pasted: null,
  online: false,
  keep: false,
  compare: true,
  missing: null,
};
const WORST_FIRST: Verdict[] = ['altered', 'unreadable', 'unknown', 'archived', 'approved'];

export class VerifyState {
  checking = new Action();
  asking = new Action();
  report = $state.raw<VerifyReport>();
  /** Among the files, and after them the missing documents. */
  selected = $state(0);
  /** The pack that was chosen. While there is one, nothing is checked against the workspace. */
  packPath = $state<string>();
  /** The same, once it has been accepted. */
  pack = $state.raw<PackAbout>();
  #lookedUp: string | null = null;

  files(paths: string[]) {
    return paths.length ? this.#check({ paths }) : undefined;
  }

  /** A ZIP by itself can only be a pack. */
  dropped(paths: string[]) {
    return paths.length === 1 && /\.zip$/i.test(paths[0] ?? '') ? this.openPack(paths[0]) : this.files(paths);
  }

  audit(paths: string[], missing: LookFor) {
    return paths.length ? this.#check({ paths, missing }) : undefined;
  }

  openPack(path: string | undefined) {
    if (!path) return;
    return this.checking.run(async () => {
      [this.packPath, this.pack, this.report] = [path, undefined, undefined];
      this.pack = await call('open_pack', { path, key: appearance.preferences.pinned_key });
    });
  }

  closePack() {
    [this.packPath, this.pack, this.report, this.checking.problem] = [
      undefined,
      undefined,
      undefined,
      undefined,
    ];
    return call('close_pack');
  }

  lookUp(pasted: string) {
    return this.#check({ pasted });
  }

  /** Asks the ledger about one result, and puts the answer in its place. */
  askLedger(file: Checked, transaction: string, keep: boolean) {
    return this.asking.run(async () => {
      const subject = file.path === null ? { pasted: this.#lookedUp } : { paths: [file.path] };
      const request = { ...NOTHING, ...subject, transaction: transaction.trim() || null, online: true, keep };
      const { files, scopes } = await call('verify', { request, with_pack: false });
      if (!this.report) return;
      const updated = this.report.files.map((other) => (other === file ? (files[0] ?? other) : other));
      this.report = { ...this.report, files: updated, scopes: [...this.report.scopes, ...scopes] };
    });
  }

  #check(subject: Partial<VerifyRequest>) {
    // A refused pack stays on screen with its reason.
    if (this.packPath && !this.pack) return;
    return this.checking.run(async () => {
      [this.report, this.asking.problem, this.selected] = [undefined, undefined, 0];
      this.#lookedUp = subject.pasted ?? null;
      const report = await call('verify', { request: { ...NOTHING, ...subject }, with_pack: !!this.pack });
      report.files.sort(
        (one, other) => WORST_FIRST.indexOf(one.verdict) - WORST_FIRST.indexOf(other.verdict),
      );
      if (report.missing?.documents.length && report.files.every((file) => file.holds))
        this.selected = report.files.length;
      this.report = report;
    });
  }
}
