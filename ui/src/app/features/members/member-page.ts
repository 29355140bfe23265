import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { ActionMenu } from '@shared/list/action-menu';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';
import { ExplainCard } from '../access/explain-card';
import { GrantsCard } from '../access/grants-card';
import { PermissionsCard } from '../access/permissions-card';
import { ManagedBadge } from '../directory/managed-badge';
import { GroupLinks } from '../groups/group-links';
import { MemberActions, nameOf, statusOf } from './member-actions';

@Component({
  selector: 'rc-member-page',
  imports: [ActionMenu, Copy, ExplainCard, GrantsCard, GroupLinks, ManagedBadge, PermissionsCard, RouterLink, UI],
  providers: [MemberActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let member = loaded.value();
    <rc-page-header
      parent="Members"
      [heading]="member ? nameOf(member) : 'Member'"
      [text]="member?.name ? (member?.email ?? '') : ''"
    >
      @if (member) {
        @if (access.can('audit.read')) {
          <a matButton="outlined" routerLink="../../audit" [queryParams]="{ actor: member.email }">View activity</a>
        }
        <rc-action-menu [name]="nameOf(member)" [actions]="actions.for(member, loaded.reload, backToList)" />
      }
    </rc-page-header>
    <rc-load-state [of]="loaded" />
    @if (holder(); as holder) {
      <div class="stack loose">
        @if (member) {
          <rc-card heading="Details">
            <dl class="facts">
              <dt>Status</dt>
              <dd class="tags">
                <rc-status [value]="statusOf(member)" />
                <rc-managed-badge [of]="member" />
              </dd>
              <dt>Groups</dt>
              <dd><rc-group-links [groups]="member.groups" /></dd>
              <dt>Joined</dt>
              <dd><rc-moment [at]="member.created_at" /></dd>
              <dt>Last active</dt>
              <dd><rc-moment [at]="member.last_used_at" /></dd>
              <dt>Account ID</dt>
              <dd><rc-copy label="the account ID" [text]="member.id" /></dd>
            </dl>
          </rc-card>
        }
        <rc-grants-card [holder]="holder" [editable]="access.can('tenant.write')" (changed)="loaded.reload()" />
        @if (member) {
          <rc-permissions-card [account]="member" />
        }
        <rc-explain-card [holder]="holder" [asksFactor]="true" />
      </div>
    }
  `,
})
export class MemberPage {
  protected readonly access = inject(Access);
  protected readonly actions = inject(MemberActions);
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly path = { tenant: routeParam('tenant'), account: routeParam('id') };

  protected readonly nameOf = nameOf;
  protected readonly statusOf = statusOf;
  protected readonly loaded = new Loaded((signal) =>
    this.api.get('/v1/tenants/{tenant}/members/{account}', { path: this.path, signal }),
  );
  protected readonly holder = computed(() => {
    const member = this.loaded.value();
    return member && this.actions.holder(member);
  });

  protected readonly backToList = () => void this.router.navigate(['/t', this.path.tenant, 'members']);
}
