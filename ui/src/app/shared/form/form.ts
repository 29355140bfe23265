import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { FormErrors } from './form-errors';
import { Submission } from './submission';

/** A form within a page. What `action` throws is shown at the fields. */
@Component({
  selector: 'rc-form',
  imports: [FormErrors, MatButton],
  providers: [Submission],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="stack" novalidate (submit)="$event.preventDefault(); submission.run(action())">
      <ng-content />
      <rc-form-errors />
      <div>
        <button matButton="filled" disabledInteractive [disabled]="submission.busy()">{{ submitLabel() }}</button>
      </div>
    </form>
  `,
})
export class Form {
  protected readonly submission = inject(Submission);

  readonly action = input.required<() => unknown>();
  readonly submitLabel = input.required<string>();
}
