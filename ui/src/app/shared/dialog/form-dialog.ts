import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogClose, MatDialogContent, MatDialogRef, MatDialogTitle } from '@angular/material/dialog';
import { NO_ERRORS } from '../form/field-errors';
import { FormErrors } from '../form/form-errors';
import { Submission } from '../form/submission';

/** The frame of a dialog that holds a form. What `action` throws is shown at the fields. */
@Component({
  selector: 'rc-form-dialog',
  imports: [FormErrors, MatButton, MatDialogClose, MatDialogContent, MatDialogTitle],
  providers: [Submission],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="submit($event)">
      <h2 mat-dialog-title>{{ heading() }}</h2>
      <mat-dialog-content>
        <div class="stack">
          <p class="muted">{{ text() }}</p>
          <ng-content />
        </div>
      </mat-dialog-content>
      <div class="dialog-footer">
        <rc-form-errors />
        <button matButton="outlined" mat-dialog-close [disabled]="submission.busy()">Cancel</button>
        <button
          matButton="filled"
          disabledInteractive
          [class.danger]="danger()"
          [disabled]="blocked() || submission.busy()"
        >
          {{ submitLabel() }}
        </button>
      </div>
    </form>
  `,
})
export class FormDialog {
  protected readonly submission = inject(Submission);
  private readonly ref = inject(MatDialogRef);

  readonly heading = input.required<string>();
  readonly text = input('');
  readonly action = input.required<() => unknown>();
  readonly submitLabel = input.required<string>();
  readonly danger = input(false);
  readonly blocked = input(false);

  /** For a form whose fields are replaced by others. */
  clearErrors(): void {
    this.submission.errors.set(NO_ERRORS);
  }

  protected async submit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.blocked() || this.submission.busy()) return;
    // Closing now would lose the answer, which may be a key that is shown only once.
    this.ref.disableClose = true;
    await this.submission.run(this.action());
    this.ref.disableClose = false;
  }
}
