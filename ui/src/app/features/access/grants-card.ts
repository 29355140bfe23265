import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { Access } from '@core/access';
import type { Grant } from '@core/api/types';
import { PagedList } from '@shared/data/paged-list';
import { loadRoles } from '@shared/data/role-catalogue';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { GrantDialog } from './grant-dialog';
import { GrantStore } from './grant-store';
import { type Holder, parametersOf } from './holder';
import { RolesDialog } from './roles-dialog';

const WORDS = {
  account: {
    about: 'Each grant gives one role, for good or until it expires. Groups can give more.',
    empty: 'No roles of its own',
    emptyText: 'Its tokens carry only the permissions that its groups give.',
  },
  group: {
    about: 'Each grant gives one role to all its members, for good or until it expires.',
    empty: 'No roles',
    emptyText: 'Being in this group gives no permissions yet.',
  },
};

@Component({
  selector: 'rc-grants-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Roles" [text]="words().about">
      @if (editable()) {
        <ng-container cardAction>
          <button matButton="outlined" (click)="open(rolesDialog)">Edit roles</button>
          <button matButton="outlined" (click)="open(grantDialog)"><rc-icon name="plus" />Add grant</button>
        </ng-container>
      }
      <rc-list
        label="Grants"
        [list]="grants"
        [empty]="{ icon: 'shield', heading: words().empty, text: words().emptyText }"
      >
        <ng-container *rcColumn="let grant of grants; title: 'Role'">
          <div class="row">
            <strong>{{ grant.role }}</strong>
            <rc-tags none="" [values]="parametersOf(grant)" />
            @if (grant.request) {
              <span class="badge">Access request</span>
            }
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
  private readonly dialogs = inject(Dialogs);
  private readonly store = inject(GrantStore);

  /** A new object loads the grants again. */
  readonly holder = input.required<Holder>();
  readonly editable = input.required<boolean>();
  readonly changed = output();

  protected readonly rolesDialog = RolesDialog;
  protected readonly grantDialog = GrantDialog;
  protected readonly parametersOf = parametersOf;
  protected readonly words = computed(() => WORDS[this.holder().kind]);
  private readonly roles = loadRoles();
  protected readonly grants = new PagedList({
    load: (request) => this.store.list(this.holder(), request),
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
      text: `${holder.kind === 'group' ? 'Everyone in ' : ''}${holder.name} loses what this grant gives, at once.`,
      submitLabel: 'Take away',
      done: 'Grant taken away',
      action: () => this.store.take(holder, grant.id),
    });
    if (done) this.changed.emit();
  }
}
