import { Action } from '../../lib/async.svelte';
import { call } from '../../lib/backend';
import type { ApprovalDraft, Document, Text } from '../../lib/bindings';

/** More than any request takes, so that a dropped folder is refused by count without flooding the form. */
const MAX_LISTED = 25;

export class AgeticDraft {
  entries = $state<{ document: Document; description: string }[]>([]);
  reference = $state('');
  refusals = $state.raw<Text[]>([]);
  adding = new Action();

  get wire(): ApprovalDraft {
    const documents = this.entries.map(({ document, description }) => ({
      sha256: document.sha256,
      description,
    }));
    return { documents, reference: this.reference };
  }

  add(document: Document) {
    if (this.entries.some((entry) => entry.document.sha256 === document.sha256)) return;
    this.entries.push({ document, description: document.name.replace(/\.(pdf|json)$/i, '') });
  }

  async addFiles(paths: string[]) {
    if (!paths.length) return;
    await this.adding.run(async () => {
      const { files } = await call('import', { paths });
      this.refusals = files.flatMap((file) => file.reason ?? []).slice(0, MAX_LISTED);
      for (const sha256 of files.flatMap((file) => file.sha256 ?? []).slice(0, MAX_LISTED)) {
        this.add(await call('document', { sha256 }));
      }
    });
  }

  /** Gives the id of the case that it opens. */
  async send(): Promise<string> {
    const { id } = await call('request_approval', { draft: this.wire });
    [this.entries, this.reference, this.refusals] = [[], '', []];
    return id;
  }
}
