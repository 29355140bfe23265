import { ChangeDetectionStrategy, Component, model } from '@angular/core';
import { suggestPermissions } from '../data/permission-suggestions';

let nextId = 0;

/** One permission. It is free text with suggestions, since it may carry parameters such as `;book=dune`. */
@Component({
  selector: 'rc-permission-input',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <input
      #box
      class="mono"
      required
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      placeholder="Type to search"
      [attr.list]="listId"
      [value]="value()"
      (input)="value.set(box.value.trim())"
    />
    <datalist [id]="listId">
      @for (name of suggestions(); track name) {
        <option [value]="name"></option>
      }
    </datalist>
  `,
})
export class PermissionInput {
  readonly value = model('');

  protected readonly listId = `permission-suggestions-${nextId++}`;
  protected readonly suggestions = suggestPermissions(this.value);
}
