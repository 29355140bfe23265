import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal, signal, viewChild } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Session } from '@core/auth/session';
import { loadRoles } from '@shared/data/role-catalogue';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { ExpiryField } from '@shared/form/expiry-field';
import { LoadState } from '@shared/ui/load-state';
import { type Holder, pathOf } from './holder';

@Component({
  selector: 'rc-grant-dialog',
  imports: [ExpiryField, FORM, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Add a grant"
      [text]="'Give ' + data.name + ' one role, for a while or for one particular thing.'"
      submitLabel="Add grant"
      [action]="save"
    >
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
      @for (parameter of parameters(); track roleName() + parameter.name) {
        <rc-field
          [name]="'params.' + parameter.name"
          [label]="parameter.name"
          [hint]="'Must match ' + parameter.pattern"
        >
          <input #value required autocomplete="off" (input)="setValue(parameter.name, value.value)" />
        </rc-field>
      }
      <rc-expiry-field />
      <rc-field name="label" label="Label" hint="Why it was given, for whoever reads this later." [optional]="true">
        <input autocomplete="off" placeholder="On call this week" [(ngModel)]="label" />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class GrantDialog extends Dialog<Holder> {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly expiry = viewChild.required(ExpiryField);

  protected readonly roles = loadRoles();
  protected readonly offered = computed(() => this.roles.value()?.filter((role) => this.access.canDelegate(role.name)));
  protected readonly roleName = signal('');
  protected readonly label = signal('');
  protected readonly role = computed(() => this.offered()?.find((role) => role.name === this.roleName()));
  protected readonly parameters = computed(() =>
    Object.entries(this.role()?.params ?? {}).map(([name, pattern]) => ({ name, pattern })),
  );
  private readonly values = linkedSignal<string, Record<string, string>>({
    source: this.roleName,
    computation: () => ({}),
  });

  protected readonly save = async () => {
    await this.api.post('/v1/tenants/{tenant}/members/{account}/grants', {
      path: pathOf(this.data),
      body: {
        role: this.roleName(),
        params: this.values(),
        label: this.label(),
        expires_at: this.expiry().expiresAt(),
      },
    });
    await this.session.renewIfSelf(this.data.id);
    this.toasts.show('Grant added');
    this.close(true);
  };

  protected setValue(name: string, value: string): void {
    this.values.update((values) => ({ ...values, [name]: value }));
  }
}
