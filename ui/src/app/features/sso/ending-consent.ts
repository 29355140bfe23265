import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';
import { Choice } from '@shared/form/choice';

/** Warns, inside a form, of a change that ends a connection's sign-ins. The form waits for the tick. */
@Component({
  selector: 'rc-ending-consent',
  imports: [Choice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="notice" data-tone="warn">
      <p role="status">
        {{ cause() }} Everyone who signed in through this connection is then signed out, and loses the personal keys and
        consents that they made that way.
      </p>
      <rc-choice label="End those sign-ins" [(checked)]="given" />
    </div>
  `,
})
export class EndingConsent {
  readonly cause = input.required<string>();
  readonly given = model.required<boolean>();
}
