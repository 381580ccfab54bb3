import type { CaseView, Document, Stage } from './bindings';
import type { Flow } from './looks';

export type SettingsPage = 'general' | 'review' | 'callbacks' | Flow;

export type BmonkeyPage = 'costs' | 'submissions' | 'templates' | 'assurance' | 'holder';

/** A screen, and what it should open on. */
export type Place =
  | { screen: 'home' | 'verify' | 'consents' }
  | { screen: 'documents'; sha256?: string }
  | { screen: 'request'; document?: Document; provider?: Flow }
  | { screen: 'cases'; id?: string; view?: CaseView }
  | { screen: 'bmonkey'; page?: BmonkeyPage }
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
