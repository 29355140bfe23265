import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Schemas, ServiceAccount } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, ActionMenu } from '@shared/list/action-menu';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';
import { ExplainCard } from '../access/explain-card';
import { GrantsCard } from '../access/grants-card';
import type { Holder } from '../access/holder';
import { PermissionsCard } from '../access/permissions-card';
import { GroupLinks } from '../groups/group-links';
import type { KeyStore } from '../keys/key-store';
import { KeysCard } from '../keys/keys-card';
import { TrustsCard } from '../trusts/trusts-card';
import { ServiceAccountDialog } from './service-account-dialog';

const ROUTE = '/v1/tenants/{tenant}/service-accounts/{id}';

@Component({
  selector: 'rc-service-account-page',
  imports: [ActionMenu, Copy, ExplainCard, GrantsCard, GroupLinks, KeysCard, PermissionsCard, TrustsCard, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let account = loaded.value();
    <rc-page-header parent="Service accounts" [heading]="account?.name ?? 'Service account'">
      @if (account && editable()) {
        <button matButton="outlined" (click)="edit(account)">Edit</button>
        <rc-action-menu [name]="account.name" [actions]="actionsFor(account)" />
      }
    </rc-page-header>
    <rc-load-state [of]="loaded" />
    @if (account) {
      <div class="stack loose">
        <rc-card heading="Details">
          <dl class="facts">
            <dt>Status</dt>
            <dd><rc-status [value]="account.status" /></dd>
            <dt>Groups</dt>
            <dd><rc-group-links [groups]="account.groups" /></dd>
            <dt>Client ID</dt>
            <dd><rc-copy label="the client ID" [text]="account.id" /></dd>
            <dt>Allowed addresses</dt>
            <dd><rc-tags class="mono-tags" none="Any" [max]="12" [values]="account.allowed_cidrs" /></dd>
            <dt>Signs in</dt>
            <dd>
              {{ account.address_login ? 'With a key or a trust, or by its address alone' : 'With a key or a trust' }}
            </dd>
            <dt>Created</dt>
            <dd><rc-moment [at]="account.created_at" /></dd>
          </dl>
        </rc-card>
        <rc-keys-card #keys [store]="keyStore" [editable]="editable()" />
        <rc-trusts-card #trusts [account]="path" [editable]="editable()" />
        @if (holder(); as holder) {
          <rc-grants-card [holder]="holder" [editable]="editable()" (changed)="loaded.reload()" />
          <rc-permissions-card [account]="account" />
          <rc-explain-card [holder]="holder" [keys]="keys.keys.items()" [trusts]="trusts.trusts.items()" />
        }
      </div>
    }
  `,
})
export class ServiceAccountPage {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);

  protected readonly path = { tenant: routeParam('tenant'), id: routeParam('id') };
  protected readonly editable = computed(() => this.access.can('service_accounts.write'));
  protected readonly loaded = new Loaded((signal) => this.api.get(ROUTE, { path: this.path, signal }));
  protected readonly holder = computed((): Holder | undefined => {
    const account = this.loaded.value();
    return (
      account && {
        ...this.path,
        kind: 'account',
        name: account.name,
        roles: account.roles,
        saveRoles: (roles) => this.update({ roles }),
      }
    );
  });
  protected readonly keyStore: KeyStore = {
    about: 'Whoever has the key acts as this service account.',
    list: (request) => this.api.get(`${ROUTE}/keys`, { ...request, path: this.path }),
    create: ({ key }) => this.api.post(`${ROUTE}/keys`, { path: this.path, body: key }),
    revoke: (key, query) => this.api.delete(`${ROUTE}/keys/{key}`, { path: { ...this.path, key }, query }),
  };

  protected async edit(account: ServiceAccount): Promise<void> {
    const saved = await this.dialogs.open(ServiceAccountDialog, { tenant: this.path.tenant, account });
    if (!saved) return;
    this.loaded.value.set(saved);
    this.toasts.show('Service account saved');
  }

  protected actionsFor(account: ServiceAccount): Action[] {
    const active = account.status === 'active';
    const enable = () => this.toasts.attempt(() => this.update({ status: 'active' }), 'Service account enabled');
    const backToList = () => void this.router.navigate(['/t', this.path.tenant, 'service-accounts']);
    return [
      { title: 'Disable', offered: active, run: () => this.disable(account), after: this.loaded.reload },
      { title: 'Enable', offered: !active, run: enable, after: this.loaded.reload },
      { title: 'Delete', offered: true, danger: true, run: () => this.delete(account), after: backToList },
    ];
  }

  private update(body: Schemas['ServiceAccountPatch']): Promise<ServiceAccount> {
    return this.api.patch(ROUTE, { path: this.path, body });
  }

  private disable({ name }: ServiceAccount): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Disable ${name}?`,
      text: 'Its keys, trusts and tokens stop working until you enable it again.',
      submitLabel: 'Disable',
      done: 'Service account disabled',
      action: () => this.update({ status: 'disabled' }),
    });
  }

  private delete({ name }: ServiceAccount): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Delete ${name}?`,
      text: 'Its keys and trusts are deleted with it, and its tokens stop working at once. This cannot be undone.',
      submitLabel: 'Delete',
      done: 'Service account deleted',
      action: () => this.api.delete(ROUTE, { path: this.path }),
    });
  }
}
