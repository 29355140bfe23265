import { ChangeDetectionStrategy, Component, input, model, signal } from '@angular/core';
import { suggestPermissions } from '../data/permission-suggestions';
import { Field } from './field';
import { TagInput } from './tag-input';

/** A list of permissions by their full names. */
@Component({
  selector: 'rc-permissions-field',
  imports: [Field, TagInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-field [name]="name()" [label]="label()" [hint]="hint()">
      <rc-tag-input
        placeholder="Type to search"
        [suggestions]="suggestions()"
        [(values)]="permissions"
        (typed)="typed.set($event)"
      />
    </rc-field>
  `,
})
export class PermissionsField {
  readonly permissions = model.required<string[]>();
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly hint = input('');

  protected readonly typed = signal('');
  protected readonly suggestions = suggestPermissions(this.typed);
}
