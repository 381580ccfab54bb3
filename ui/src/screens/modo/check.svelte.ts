import { Action } from '../../lib/async.svelte';

/** The PCP check in hand. It goes on while another screen is shown. */
export class CheckState {
  cuit = $state('');
  running = new Action();
}
