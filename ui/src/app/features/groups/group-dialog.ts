import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Group } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { RolesField } from '@shared/form/roles-field';

/** Creates a group, or edits the name and description of the one that it is given. */
@Component({
  selector: 'rc-group-dialog',
  imports: [FORM, RolesField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data.group ? 'Edit the group' : 'Create a group'"
      [text]="data.group ? '' : 'Everyone that you add to it gets its roles.'"
      [submitLabel]="data.group ? 'Save' : 'Create'"
      [action]="save"
    >
      <rc-field name="name" label="Name" [hint]="nameHint">
        <input required autocomplete="off" placeholder="On call" [disabled]="managed" [(ngModel)]="name" />
      </rc-field>
      <rc-field name="description" label="Description" [optional]="true">
        <input autocomplete="off" [(ngModel)]="description" />
      </rc-field>
      @if (!data.group) {
        <rc-roles-field [(selected)]="roles" />
      }
    </rc-form-dialog>
  `,
})
export class GroupDialog extends Dialog<{ tenant: string; group?: Group }, Group> {
  private readonly api = inject(Api);

  protected readonly managed = this.data.group?.managed ?? false;
  protected readonly nameHint = this.managed
    ? 'Only the directory changes it.'
    : this.data.group
      ? 'An app that reads the groups claim may depend on it.'
      : '';
  protected readonly name = signal(this.data.group?.name ?? '');
  protected readonly description = signal(this.data.group?.description ?? '');
  protected readonly roles = signal<string[]>([]);

  protected readonly save = async () => {
    const { tenant, group } = this.data;
    const body = { name: this.name(), description: this.description() };
    this.close(
      await (group
        ? this.api.patch('/v1/tenants/{tenant}/groups/{id}', {
            path: { tenant, id: group.id },
            body: this.managed ? { description: body.description } : body,
          })
        : this.api.post('/v1/tenants/{tenant}/groups', { path: { tenant }, body: { ...body, roles: this.roles() } })),
    );
  };
}
