import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Submission } from './submission';

/** The part of a refusal that belongs to no field. */
@Component({
  selector: 'rc-form-errors',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (errors().general.length > 0) {
      <div class="notice" data-tone="bad" role="alert">
        @for (message of errors().general; track $index) {
          <p>{{ message }}</p>
        }
      </div>
    }
  `,
})
export class FormErrors {
  protected readonly errors = inject(Submission).errors;
}
