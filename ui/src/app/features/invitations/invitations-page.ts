import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Invitation } from '@core/api/types';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { loadGroups, namesOf } from '../groups/group-catalogue';
import { ImportDialog } from './import-dialog';
import { InviteDialog } from './invite-dialog';

const STATES = ['pending', 'accepted', 'expired', 'revoked'] as const;

@Component({
  selector: 'rc-invitations-page',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Invitations" text="People join this tenant through a link that is mailed to them.">
      @if (access.can('tenant.write')) {
        <button matButton="outlined" (click)="importFile()"><rc-icon name="upload" />Import CSV</button>
        <button matButton="filled" (click)="invite()"><rc-icon name="plus" />Invite</button>
      }
    </rc-page-header>
    <rc-list
      label="Invitations"
      searchLabel="Search by email"
      [list]="invitations"
      [empty]="{
        icon: 'mail',
        heading: 'No invitations yet',
        text: 'Invite one person, or many at once from a CSV file.',
      }"
    >
      <rc-filter label="State" all="Any state" [param]="state" [choices]="states" />

      <rc-identity
        *rcColumn="let invitation of invitations; title: 'Email'; sort: 'email'"
        [name]="invitation.email"
        [detail]="invitation.invited_by && 'Invited by ' + invitation.invited_by"
      />
      <rc-tags *rcColumn="let invitation of invitations; title: 'Roles'" [values]="invitation.roles" />
      @if (groups.value()?.length) {
        <rc-tags *rcColumn="let invitation of invitations; title: 'Groups'" [max]="2" [values]="groupsOf(invitation)" />
      }
      <ng-container *rcColumn="let invitation of invitations; title: 'State'">
        <rc-status [value]="invitation.state" />
        <p class="muted small">{{ trouble(invitation) }}</p>
      </ng-container>
      <rc-moment
        *rcColumn="let invitation of invitations; title: 'Invited'; sort: 'created_at'"
        [at]="invitation.created_at"
      />
      <ng-container *rcColumn="let invitation of invitations; title: 'Expires'">
        @if (isOpen(invitation)) {
          <rc-moment [at]="invitation.expires_at" />
        } @else {
          <span class="muted">–</span>
        }
      </ng-container>
      <rc-action-menu
        *rcColumn="let invitation of invitations"
        [name]="invitation.email"
        [actions]="actionsFor(invitation)"
      />
    </rc-list>
  `,
})
export class InvitationsPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly tenant = routeParam('tenant');

  protected readonly groups = loadGroups(() => this.tenant);
  protected readonly states = STATES;
  protected readonly state = queryParam('state', STATES);
  protected readonly invitations = new PagedList({
    sorting: { fields: ['email', 'created_at'], initial: '-created_at' },
    search: queryParam('q'),
    filters: () => ({ state: this.state() }),
    load: (request) => this.api.get('/v1/tenants/{tenant}/invitations', { ...request, path: { tenant: this.tenant } }),
  });

  protected async invite(): Promise<void> {
    if (await this.dialogs.open(InviteDialog, this.tenant)) this.invitations.reload();
  }

  protected async importFile(): Promise<void> {
    if (await this.dialogs.open(ImportDialog, this.tenant, { width: '720px' })) this.invitations.reload();
  }

  protected groupsOf(invitation: Invitation): string[] {
    return namesOf(invitation.groups, this.groups.value());
  }

  protected isOpen({ state }: Invitation): boolean {
    return state !== 'accepted' && state !== 'revoked';
  }

  protected trouble({ state, delivery }: Invitation): string {
    if (state === 'void') return 'The inviter may no longer give these roles. Resend it to make it yours.';
    if (state !== 'pending' || !delivery?.last_error || delivery.state === 'sent') return '';
    return `${delivery.state === 'queued' ? 'The mail is delayed' : 'The mail was not delivered'}: ${delivery.last_error}`;
  }

  protected actionsFor(invitation: Invitation): Action[] {
    const offered = this.access.can('tenant.write') && this.isOpen(invitation);
    const mayGive = invitation.roles.every((role) => this.access.canDelegate(role));
    const after = this.invitations.reload;
    return [
      { title: 'Resend', offered: offered && mayGive, run: () => this.resend(invitation), after },
      { title: 'Revoke', offered, danger: true, run: () => this.revoke(invitation), after },
    ];
  }

  private resend({ id, email }: Invitation): Promise<boolean> {
    return this.toasts.attempt(
      () => this.api.post('/v1/tenants/{tenant}/invitations/{id}/resend', { path: { tenant: this.tenant, id } }),
      `A new link is on its way to ${email}`,
    );
  }

  private revoke({ id, email }: Invitation): Promise<boolean> {
    return this.dialogs.confirm({
      heading: 'Revoke this invitation?',
      text: `The link that was mailed to ${email} stops working.`,
      submitLabel: 'Revoke',
      done: 'Invitation revoked',
      action: () => this.api.delete('/v1/tenants/{tenant}/invitations/{id}', { path: { tenant: this.tenant, id } }),
    });
  }
}
