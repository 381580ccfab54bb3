import type { CaseView, Document, Ending, Provider, Stage } from './bindings';

export type SettingsPage = 'general' | 'review' | 'callbacks' | 'network' | Provider;

export type BmonkeyPage = 'costs' | 'submissions' | 'templates' | 'assurance' | 'holder';

export type AuditPage = 'log' | 'evidence' | 'backups' | 'retention';

/** A screen, and what it should open on. */
export type Place =
  | { screen: 'home'; isInbox?: boolean }
  | { screen: 'verify' }
  | { screen: 'consents'; id?: string; isChecking?: boolean }
  | { screen: 'documents'; sha256?: string; text?: string }
  | { screen: 'request'; document?: Document; provider?: Provider }
  | { screen: 'batches'; number?: number }
  | { screen: 'tours'; tour?: { provider: Provider; ending: Ending } }
  | { screen: 'cases'; id?: string; view?: CaseView; text?: string }
  | { screen: 'bmonkey'; page?: BmonkeyPage }
  | { screen: 'audit'; page?: AuditPage; text?: string }
  | { screen: 'settings'; section?: SettingsPage };

export type Screen = Place['screen'];

class Shell {
  stage = $state.raw<Stage>();
  place = $state.raw<Place>({ screen: 'home' });
  /** Goes up whenever the workspace is written to. */
  revision = $state(0);

  /** When the workspace was opened, in milliseconds. */
  openedAt = 0;

  get isDemo(): boolean {
    return this.stage?.kind === 'open' && this.stage.demo;
  }

  enter(stage: Stage) {
    this.stage = stage;
    this.openedAt = Date.now();
    this.place = { screen: 'home' };
  }

  go(place: Place) {
    this.place = place;
  }
}

export const shell = new Shell();
