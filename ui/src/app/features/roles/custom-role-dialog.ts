import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { TenantRole } from '@core/api/types';
import { Session } from '@core/auth/session';
import { allPages } from '@shared/data/all-pages';
import { Loaded } from '@shared/data/loaded';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { ChoiceList } from '@shared/form/choice-list';
import { counted } from '@shared/text/words';
import { permissionOptions } from './permission-options';

/** Creates a custom role, or edits the one that it is given. */
@Component({
  selector: 'rc-custom-role-dialog',
  imports: [ChoiceList, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data.role ? 'Edit ' + data.role.role : 'New role'"
      [text]="
        data.role
          ? 'The change reaches everyone who holds it.'
          : 'It exists only in this tenant, and holds only what you tick.'
      "
      [submitLabel]="data.role ? 'Save' : 'Create'"
      [action]="save"
    >
      @if (!data.role) {
        <rc-field
          name="name"
          label="Name"
          hint="Without spaces. It gets “custom:” in front, and cannot be changed later."
        >
          <input
            required
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            placeholder="auditor"
            [(ngModel)]="name"
          />
        </rc-field>
      }
      <rc-field name="description" label="Description" [optional]="true">
        <input autocomplete="off" [(ngModel)]="description" />
      </rc-field>
      <rc-field
        name="permissions"
        label="Permissions"
        [group]="true"
        [hint]="counted(permissions().length, 'permission') + ' ticked'"
      >
        <rc-choice-list
          noun="permission"
          none="The policy allows no permission in custom roles."
          [alwaysSearchable]="true"
          [of]="catalogue"
          [options]="options()"
          [(selected)]="permissions"
        />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class CustomRoleDialog extends Dialog<{ tenant: string; role?: TenantRole }> {
  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly readsSelf = inject(Access).canNow('self.read');

  protected readonly counted = counted;
  protected readonly name = signal('');
  protected readonly description = signal(this.data.role?.description ?? '');
  protected readonly permissions = signal(this.data.role?.permissions ?? []);

  protected readonly catalogue = new Loaded((signal) =>
    Promise.all([
      allPages((query) => this.api.get('/v1/permissions', { query, signal })),
      this.readsSelf ? this.api.get('/v1/me', { signal }) : undefined,
    ]),
  );
  protected readonly options = computed(() => {
    const [all, me] = this.catalogue.value() ?? [];
    return all ? permissionOptions(all, me?.permissions, this.data.role) : [];
  });

  protected readonly save = async () => {
    const { tenant, role } = this.data;
    const body = { description: this.description(), permissions: this.permissions() };
    await (role
      ? this.api.patch('/v1/tenants/{tenant}/roles/{id}', { path: { tenant, id: role.id }, body })
      : this.api.post('/v1/tenants/{tenant}/roles', { path: { tenant }, body: { ...body, name: this.name() } }));
    // This brings the new role among those that the user may give.
    await this.session.renew();
    this.toasts.show(role ? 'Role saved' : 'Role created');
    this.close(true);
  };
}
