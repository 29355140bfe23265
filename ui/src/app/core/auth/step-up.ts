import type { Need } from '../api/failure';

/** Asks the user to prove more than their sign-in has. The shell provides it, since that takes a dialog. */
export abstract class StepUp {
  /** True once the session's token shows it, and false if the user declines. */
  abstract ask(need: Need): Promise<boolean>;
}
