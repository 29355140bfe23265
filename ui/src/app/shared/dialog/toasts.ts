import { Injectable, inject } from '@angular/core';
import { MatSnackBar } from '@angular/material/snack-bar';
import { toFailure } from '@core/api/failure';

@Injectable({ providedIn: 'root' })
export class Toasts {
  private readonly snackBar = inject(MatSnackBar);

  show(message: string): void {
    this.snackBar.open(message, undefined, { duration: 4000 });
  }

  /** A refusal stays until it is dismissed. */
  failed(error: unknown): void {
    this.snackBar.open(toFailure(error).message, 'Dismiss', { politeness: 'assertive' });
  }

  /** Runs an action that needs no form, and says how it went. True if it was done. */
  async attempt(action: () => Promise<unknown>, done: string): Promise<boolean> {
    try {
      await action();
    } catch (error) {
      this.failed(error);
      return false;
    }
    this.show(done);
    return true;
  }
}
