import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Domain, Schemas } from '@core/api/types';
import { routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { DomainDialog } from './domain-dialog';
import { VerifyDialog } from './verify-dialog';

const ROUTE = '/v1/tenants/{tenant}/domains/{id}';

@Component({
  selector: 'rc-domains-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Domains" text="Your provider is trusted with the email addresses in your verified domains.">
      <button cardAction matButton="outlined" (click)="add()"><rc-icon name="plus" />Add domain</button>
      <rc-list
        label="Domains"
        [list]="domains"
        [empty]="{ icon: 'mail', heading: 'No domains yet', text: 'Start with the domain of your people’s email.' }"
      >
        <strong *rcColumn="let domain of domains; title: 'Domain'; sort: 'name'">{{ domain.name }}</strong>
        <div *rcColumn="let domain of domains; title: 'Status'" class="row">
          <rc-status [value]="domain.verified ? 'verified' : 'unverified'" />
          @if (!domain.verified) {
            <button type="button" class="link" [attr.aria-label]="'Verify ' + domain.name" (click)="verify(domain)">
              Verify
            </button>
          }
        </div>
        <span *rcColumn="let domain of domains; title: 'Auto-join'">{{ domain.auto_join ? 'On' : 'Off' }}</span>
        <rc-action-menu *rcColumn="let domain of domains" [name]="domain.name" [actions]="actionsFor(domain)" />
      </rc-list>
    </rc-card>
  `,
})
export class DomainsCard {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly tenant = routeParam('tenant');

  readonly changed = output();

  protected readonly domains = new PagedList({
    sorting: { fields: ['name'], initial: 'name' },
    load: (request) => this.api.get('/v1/tenants/{tenant}/domains', { ...request, path: { tenant: this.tenant } }),
  });

  private readonly reload = () => {
    this.domains.reload();
    this.changed.emit();
  };

  protected async add(): Promise<void> {
    const domain = await this.dialogs.open(DomainDialog, this.tenant);
    if (!domain) return;
    this.reload();
    if (!domain.verified) await this.verify(domain);
  }

  protected async verify(domain: Domain): Promise<void> {
    if (!(await this.dialogs.open(VerifyDialog, { tenant: this.tenant, domain }))) return;
    this.toasts.show('Domain verified');
    this.reload();
  }

  protected actionsFor(domain: Domain): Action[] {
    const vouches = !domain.verified && this.access.can('system.sso.write');
    return [
      { title: 'Turn auto-join on', offered: !domain.auto_join, run: () => this.startAutoJoin(domain) },
      { title: 'Turn auto-join off', offered: domain.auto_join, run: () => this.stopAutoJoin(domain) },
      { title: 'Mark as verified', offered: vouches, run: () => this.vouch(domain) },
      { title: 'Delete', offered: true, danger: true, run: () => this.delete(domain) },
    ].map((action) => ({ ...action, after: this.reload }));
  }

  private update({ id }: Domain, body: Schemas['DomainPatch']): Promise<Domain> {
    return this.api.patch(ROUTE, { path: { tenant: this.tenant, id }, body });
  }

  private startAutoJoin(domain: Domain): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Turn auto-join on for ${domain.name}?`,
      text: 'While the domain is verified, anyone who signs up with an email there becomes a member, with the default role.',
      submitLabel: 'Turn on',
      done: 'Auto-join is on',
      harmless: true,
      action: () => this.update(domain, { auto_join: true }),
    });
  }

  private stopAutoJoin(domain: Domain): Promise<boolean> {
    return this.toasts.attempt(() => this.update(domain, { auto_join: false }), 'Auto-join is off');
  }

  private vouch(domain: Domain): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Mark ${domain.name} as verified?`,
      text: 'DNS is not checked. The tenant’s provider is then trusted with every email there, so be sure that the tenant owns the domain.',
      submitLabel: 'Mark as verified',
      done: 'Domain verified',
      action: () => this.update(domain, { verified: true }),
    });
  }

  private delete({ id, name, verified }: Domain): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Delete ${name}?`,
      text: verified
        ? 'Everyone who signed in through a connection with an email there is signed out, and loses the personal keys and consents that they made that way. They stay members, and leave the groups that it put them into.'
        : 'If you add it again, it gets a new DNS record.',
      submitLabel: 'Delete',
      done: 'Domain deleted',
      action: () => this.api.delete(ROUTE, { path: { tenant: this.tenant, id } }),
    });
  }
}
