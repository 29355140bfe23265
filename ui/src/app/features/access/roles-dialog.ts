import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { RolesField } from '@shared/form/roles-field';
import { GrantStore } from './grant-store';
import type { Holder } from './holder';

@Component({
  selector: 'rc-roles-dialog',
  imports: [FORM, RolesField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Edit roles"
      [text]="'The permanent roles of ' + data.name + '. A role that you take away stops working at once.'"
      submitLabel="Save roles"
      [action]="save"
    >
      @if (data.caution) {
        <p class="notice" data-tone="warn">{{ data.caution }}</p>
      }
      <rc-roles-field [focusWhenLoaded]="true" [held]="data.roles" [(selected)]="roles" />
    </rc-form-dialog>
  `,
})
export class RolesDialog extends Dialog<Holder> {
  private readonly store = inject(GrantStore);
  private readonly toasts = inject(Toasts);

  protected readonly roles = signal(this.data.roles);

  protected readonly save = async () => {
    await this.data.saveRoles(this.roles());
    await this.store.renewAfter(this.data);
    this.toasts.show('Roles saved');
    this.close(true);
  };
}
