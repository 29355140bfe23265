import { ChangeDetectionStrategy, Component, inject, signal, viewChild } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { App } from '@core/api/types';
import { Loaded } from '@shared/data/loaded';
import { afterTyping } from '@shared/data/typing';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { ValueFields } from './value-fields';

@Component({
  selector: 'rc-assign-dialog',
  imports: [Choice, FORM, ValueFields],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog heading="Assign a user" submitLabel="Assign" [action]="assign">
      <rc-field name="user" label="Email" hint="Of someone who already has an account.">
        <input
          list="assignable-users"
          inputmode="email"
          required
          autocomplete="off"
          autocapitalize="off"
          placeholder="name@example.com"
          [(ngModel)]="user"
        />
        <datalist id="assignable-users">
          @for (found of users.value()?.items; track found.id) {
            <option [value]="found.email">{{ found.name }}</option>
          }
        </datalist>
      </rc-field>
      @if (hasAttributes) {
        <rc-choice label="Enter the values later" text="Until then they get no token." [(checked)]="later" />
        @if (!later()) {
          <rc-value-fields [schema]="data.attributes" />
        }
      }
    </rc-form-dialog>
  `,
})
export class AssignDialog extends Dialog<App> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly listsUsers = inject(Access).can('system.users.read');
  private readonly fields = viewChild(ValueFields);

  protected readonly hasAttributes = Object.keys(this.data.attributes).length > 0;
  protected readonly user = signal('');
  protected readonly later = signal(false);

  private readonly search = afterTyping(this.user);
  protected readonly users = new Loaded((signal) => {
    const q = this.search().trim();
    return q && this.listsUsers ? this.api.get('/v1/users', { query: { q, limit: 10 }, signal }) : undefined;
  });

  protected readonly assign = async () => {
    const { email } = await this.api.post('/v1/apps/{id}/users', {
      path: { id: this.data.id },
      body: { user: this.user().trim(), attributes: this.fields()?.values() },
    });
    this.toasts.show(`${email} is assigned`);
    this.close(true);
  };
}
