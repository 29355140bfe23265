import { ChangeDetectionStrategy, Component, DestroyRef, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogClose, MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import { type Need, toFailure } from '@core/api/failure';
import { Session } from '@core/auth/session';
import { Dialog } from '@shared/dialog/dialog';

const REASONS: Record<Need, string> = {
  factor: 'This needs a sign-in with a second factor. If you have none yet, you can add one on the way.',
  recent: 'You signed in a while ago, and this needs a recent sign-in.',
  'recent factor': 'You signed in a while ago, and this needs a recent sign-in with a second factor.',
};

@Component({
  selector: 'rc-step-up-dialog',
  imports: [MatButton, MatDialogClose, MatDialogContent, MatDialogTitle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>Confirm that it is you</h2>
    <mat-dialog-content>
      <div class="stack">
        <p class="muted">{{ reason }}</p>
        @if (problem()) {
          <p class="notice" data-tone="bad" role="alert">{{ problem() }}</p>
        } @else {
          <p class="notice" role="status">
            {{ waiting() ? 'Finish in the window that has opened.' : 'The sign-in opens in a new window.' }}
          </p>
        }
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="outlined" mat-dialog-close>Cancel</button>
      <button matButton="filled" cdkFocusInitial (click)="prove()">
        {{ waiting() ? 'Open it again' : 'Continue' }}
      </button>
    </div>
  `,
})
export class StepUpDialog extends Dialog<Need> {
  private readonly session = inject(Session);
  private popup?: AbortController;
  private need = this.data;

  protected readonly reason = REASONS[this.data];
  protected readonly waiting = signal(false);
  protected readonly problem = signal('');

  constructor() {
    super();
    inject(DestroyRef).onDestroy(() => this.popup?.abort());
  }

  protected async prove(): Promise<void> {
    this.popup?.abort();
    this.popup = new AbortController();
    this.problem.set('');
    this.waiting.set(true);
    try {
      await this.session.stepUp(this.need, this.popup.signal);
      this.close(true);
    } catch (error) {
      this.problem.set(toFailure(error).message);
      this.waiting.set(false);
      // The browser may now be signed in as someone else, whom the next try would bring straight back.
      if (this.need === 'factor') this.need = 'recent factor';
    }
  }
}
