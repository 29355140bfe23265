import { ChangeDetectionStrategy, Component, computed, inject, signal, viewChild } from '@angular/core';
import { Access } from '@core/access';
import { loadRoles } from '@shared/data/role-catalogue';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { ExpiryField } from '@shared/form/expiry-field';
import { LoadState } from '@shared/ui/load-state';
import { GrantStore } from './grant-store';
import type { Holder } from './holder';
import { ParameterFields } from './parameter-fields';

@Component({
  selector: 'rc-grant-dialog',
  imports: [ExpiryField, FORM, LoadState, ParameterFields],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Add a grant"
      [text]="'Give ' + data.name + ' one role, for a while or for one particular thing.'"
      submitLabel="Add grant"
      [action]="save"
    >
      @if (data.caution) {
        <p class="notice" data-tone="warn">{{ data.caution }}</p>
      }
      <rc-field name="role" label="Role" [hint]="role()?.description ?? ''">
        <select required [(ngModel)]="roleName">
          <option value="" disabled>{{ roles.loading() ? 'Loading…' : 'Choose a role' }}</option>
          @for (role of offered(); track role.name) {
            <option [value]="role.name">{{ role.name }}</option>
          }
        </select>
      </rc-field>
      @if (roles.failure()) {
        <rc-load-state [of]="roles" />
      }
      <rc-parameter-fields [role]="role()" />
      <rc-expiry-field />
      <rc-field name="label" label="Label" hint="Why it was given, for whoever reads this later." [optional]="true">
        <input autocomplete="off" placeholder="On call this week" [(ngModel)]="label" />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class GrantDialog extends Dialog<Holder> {
  private readonly access = inject(Access);
  private readonly store = inject(GrantStore);
  private readonly toasts = inject(Toasts);
  private readonly expiry = viewChild.required(ExpiryField);
  private readonly parameters = viewChild.required(ParameterFields);

  protected readonly roles = loadRoles();
  protected readonly offered = computed(() => this.roles.value()?.filter((role) => this.access.canDelegate(role.name)));
  protected readonly roleName = signal('');
  protected readonly label = signal('');
  protected readonly role = computed(() => this.offered()?.find((role) => role.name === this.roleName()));

  protected readonly save = async () => {
    await this.store.give(this.data, {
      role: this.roleName(),
      params: this.parameters().values(),
      label: this.label(),
      expires_at: this.expiry().expiresAt(),
    });
    this.toasts.show('Grant added');
    this.close(true);
  };
}
