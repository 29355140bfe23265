import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { AccessRequest } from '@core/api/types';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { LIST } from '@shared/list';
import { durationText } from '@shared/text/duration';
import { UI } from '@shared/ui';
import { Tabs } from '@shared/ui/tabs';
import { parametersOf } from '../access/holder';
import { AskDialog } from './ask-dialog';
import { DecideDialog, type Decision } from './decide-dialog';
import { RequestState } from './request-state';

const TABS = ['pending', 'all', 'yours'] as const;
const EMPTY = {
  pending: { heading: 'No request is waiting', text: 'When a member asks for a role, it appears here.' },
  all: { heading: 'No requests yet', text: 'Members can ask for the roles that the policy offers on request.' },
  yours: { heading: 'You have asked for nothing', text: 'If you need a role for a few hours, ask for it here.' },
};

@Component({
  selector: 'rc-requests-page',
  imports: [LIST, RequestState, Tabs, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Requests" text="Ask for a role for some hours. Once approved, it ends by itself.">
      @if (mayAsk()) {
        <button matButton="filled" (click)="ask()"><rc-icon name="plus" />Ask for a role</button>
      }
    </rc-page-header>
    <div class="stack">
      @if (requestable().length === 0) {
        <p class="notice">The policy offers no role on request.</p>
      }
      @if (seesAll()) {
        <rc-tabs label="Which requests" [tabs]="tabs" [current]="tab()" />
      }
      <rc-list
        label="Requests"
        [searchLabel]="seesAll() ? 'Search requests' : undefined"
        [list]="requests"
        [empty]="empty()"
      >
        @if (tab() !== 'yours') {
          <rc-identity
            *rcColumn="let request of requests; title: 'Member'"
            [name]="request.name"
            [detail]="request.email"
          />
        }
        <div *rcColumn="let request of requests; title: 'Asks for'" class="asked">
          <div class="row">
            <span
              ><strong>{{ request.role }}</strong> for {{ durationText(request.duration) }}</span
            >
            <rc-tags none="" [values]="parametersOf(request)" />
          </div>
          <p class="muted small">{{ request.reason }}</p>
        </div>
        <rc-moment *rcColumn="let request of requests; title: 'Asked'; sort: 'created_at'" [at]="request.created_at" />
        <div *rcColumn="let request of requests; title: 'State'" class="stack tight">
          <rc-request-state [request]="request" />
          @if (request.state === 'pending') {
            <div class="row">
              @if (request.account === access.me().id) {
                <button matButton="outlined" (click)="withdraw(request)">Withdraw</button>
              } @else if (access.can('tenant.write') && access.canDelegate(request.role)) {
                <button matButton="outlined" (click)="decide(request, 'approve')">Approve</button>
                <button matButton="outlined" (click)="decide(request, 'deny')">Deny</button>
              }
            </div>
          }
        </div>
      </rc-list>
    </div>
  `,
  styles: `
    .asked,
    rc-request-state {
      overflow-wrap: anywhere;
    }
  `,
})
export class RequestsPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly tenant = routeParam('tenant');

  protected readonly durationText = durationText;
  protected readonly parametersOf = parametersOf;
  protected readonly requestable = computed(() => this.access.me().requestable_roles ?? []);
  /** A visitor from `system` is no member. */
  protected readonly mayAsk = computed(() => !this.access.visited() && this.requestable().length > 0);

  protected readonly seesAll = computed(() => this.access.can('members.read') || this.access.can('tenant.write'));
  protected readonly tabs = TABS.filter((tab) => tab !== 'yours' || !this.access.visited());
  private readonly chosenTab = queryParam('tab', this.tabs);
  protected readonly tab = computed(() => (this.seesAll() ? (this.chosenTab() ?? 'pending') : 'yours'));
  protected readonly empty = computed(() => ({ icon: 'hourglass' as const, ...EMPTY[this.tab()] }));
  protected readonly requests = new PagedList({
    sorting: { fields: ['created_at'], initial: '-created_at' },
    search: queryParam('q'),
    filters: () => ({
      state: this.tab() === 'pending' ? ('pending' as const) : undefined,
      account: this.tab() === 'yours' ? this.access.me().id : undefined,
    }),
    fixedFilters: true,
    load: (request) =>
      this.api.get('/v1/tenants/{tenant}/access-requests', { ...request, path: { tenant: this.tenant } }),
  });

  protected async ask(): Promise<void> {
    if (await this.dialogs.open(AskDialog, { tenant: this.tenant, roles: this.requestable() })) this.requests.reload();
  }

  protected async decide(request: AccessRequest, decision: Decision): Promise<void> {
    // Also after a refusal, since another approver may have been quicker.
    await this.dialogs.open(DecideDialog, { tenant: this.tenant, request, decision });
    this.requests.reload();
  }

  protected async withdraw({ id, role }: AccessRequest): Promise<void> {
    await this.dialogs.confirm({
      heading: `Withdraw your request for ${role}?`,
      text: 'Nobody can approve it after that. You can ask again.',
      submitLabel: 'Withdraw',
      done: 'Request withdrawn',
      action: () => this.api.delete('/v1/tenants/{tenant}/access-requests/{id}', { path: { tenant: this.tenant, id } }),
    });
    this.requests.reload();
  }
}
