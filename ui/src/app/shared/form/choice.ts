import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';

let nextId = 0;

/** A checkbox with a line that says what it does. */
@Component({
  selector: 'rc-choice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label class="choice">
      <input
        #box
        type="checkbox"
        [attr.aria-labelledby]="id"
        [attr.aria-describedby]="id + '-text'"
        [checked]="checked()"
        [disabled]="disabled()"
        (change)="checked.set(box.checked)"
      />
      <span [id]="id">{{ label() }}</span>
      <span class="muted small" [id]="id + '-text'">{{ text() }}</span>
    </label>
  `,
})
export class Choice {
  readonly checked = model.required<boolean>();
  readonly label = input.required<string>();
  readonly text = input('');
  readonly disabled = input(false);

  protected readonly id = `choice-${nextId++}`;
}
