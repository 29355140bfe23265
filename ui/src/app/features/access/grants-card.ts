import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Grant } from '@core/api/types';
import { Session } from '@core/auth/session';
import { PagedList } from '@shared/data/paged-list';
import { loadRoles } from '@shared/data/role-catalogue';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { GrantDialog } from './grant-dialog';
import { type Holder, parametersOf, pathOf } from './holder';
import { RolesDialog } from './roles-dialog';

@Component({
  selector: 'rc-grants-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Roles" text="Each grant gives one role, for good or until it expires.">
      @if (editable()) {
        <ng-container cardAction>
          <button matButton="outlined" (click)="open(rolesDialog)">Edit roles</button>
          <button matButton="outlined" (click)="open(grantDialog)"><rc-icon name="plus" />Add grant</button>
        </ng-container>
      }
      <rc-list
        label="Grants"
        [list]="grants"
        [empty]="{ icon: 'shield', heading: 'No roles', text: 'Without a role, its tokens carry no permissions.' }"
      >
        <ng-container *rcColumn="let grant of grants; title: 'Role'">
          <div class="row">
            <strong>{{ grant.role }}</strong>
            <rc-tags none="" [values]="parametersOf(grant)" />
            @if (vanished(grant)) {
              <span class="badge" data-tone="warn">Not in the policy</span>
            }
          </div>
          <p class="muted small">{{ grant.label }}</p>
        </ng-container>
        <rc-moment *rcColumn="let grant of grants; title: 'Given'" [at]="grant.created_at" />
        <rc-moment *rcColumn="let grant of grants; title: 'Expires'" [at]="grant.expires_at" />
        <rc-action-menu *rcColumn="let grant of grants" [name]="grant.role" [actions]="actionsFor(grant)" />
      </rc-list>
    </rc-card>
  `,
})
export class GrantsCard {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);

  /** A new object loads the grants again. */
  readonly holder = input.required<Holder>();
  readonly editable = input.required<boolean>();
  readonly changed = output();

  protected readonly rolesDialog = RolesDialog;
  protected readonly grantDialog = GrantDialog;
  protected readonly parametersOf = parametersOf;
  private readonly roles = loadRoles();
  protected readonly grants = new PagedList({
    load: (request) =>
      this.api.get('/v1/tenants/{tenant}/members/{account}/grants', { ...request, path: pathOf(this.holder()) }),
    sorting: { fields: ['role'], initial: 'role' },
  });

  protected vanished(grant: Grant): boolean {
    return this.roles.value()?.every((role) => role.name !== grant.role) ?? false;
  }

  protected async open(dialog: typeof RolesDialog | typeof GrantDialog): Promise<void> {
    if (await this.dialogs.open<Holder, true>(dialog, this.holder())) this.changed.emit();
  }

  protected actionsFor(grant: Grant): Action[] {
    const offered = this.editable() && (this.access.canDelegate(grant.role) || this.vanished(grant));
    return [{ title: 'Take away', danger: true, offered, run: () => this.takeAway(grant) }];
  }

  private async takeAway(grant: Grant): Promise<void> {
    const holder = this.holder();
    const done = await this.dialogs.confirm({
      heading: `Take away ${grant.role}?`,
      text: `${holder.name} loses what this grant gives, at once.`,
      submitLabel: 'Take away',
      done: 'Grant taken away',
      action: async () => {
        const path = { ...pathOf(holder), id: grant.id };
        await this.api.delete('/v1/tenants/{tenant}/members/{account}/grants/{id}', { path });
        await this.session.renewIfSelf(holder.id);
      },
    });
    if (done) this.changed.emit();
  }
}
