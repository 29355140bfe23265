import { ChangeDetectionStrategy, Component, input, model, signal } from '@angular/core';
import { suggestPermissions } from '../data/permission-suggestions';
import { Choice } from './choice';
import { Field } from './field';
import { TagInput } from './tag-input';

/** A ceiling or a key's limit. No limit (null) and a limit to nothing (an empty list) are opposites. */
@Component({
  selector: 'rc-limit-field',
  imports: [Choice, Field, TagInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-field [name]="name()" [label]="label()" [group]="true" [hint]="limit() ? syntax : ''">
      <rc-choice
        label="Only some permissions"
        [text]="text()"
        [checked]="limit() !== null"
        (checkedChange)="limit.set($event ? [] : null)"
      />
      @if (limit(); as values) {
        <rc-tag-input
          label="Allowed permissions"
          placeholder="Type to search"
          [suggestions]="suggestions()"
          [values]="values"
          (valuesChange)="limit.set($event)"
          (typed)="typed.set($event)"
        />
      }
    </rc-field>
  `,
})
export class LimitField {
  readonly limit = model.required<string[] | null>();
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly text = input.required<string>();

  protected readonly syntax = 'Press Enter after each. A trailing * matches by prefix. An empty list allows nothing.';
  protected readonly typed = signal('');
  protected readonly suggestions = suggestPermissions(this.typed);
}
