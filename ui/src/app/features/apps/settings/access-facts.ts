import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { App } from '@core/api/types';
import { Loaded } from '@shared/data/loaded';
import { Tags } from '@shared/ui/tags';
import { needsAssignment } from '../attributes';
import { serviceAccountsOf } from './service-accounts';

/** Whom an app serves and what it may hold. Its tenant and service account go by name where the user may look them up. */
@Component({
  selector: 'rc-access-facts',
  imports: [RouterLink, Tags],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dl class="facts">
      <dt>Tenant</dt>
      <dd>
        @if (tenant(); as tenant) {
          <a [routerLink]="['/t', tenant.slug]">{{ tenant.name }}</a>
        } @else if (app().tenant) {
          <code>{{ app().tenant }}</code>
        } @else {
          <span class="muted">Any</span>
        }
      </dd>
      <dt>Open to</dt>
      <dd>{{ openTo() }}</dd>
      <dt>Service account</dt>
      <dd>
        @if (account(); as account) {
          <a [routerLink]="['/t', home(), 'service-accounts', account.id]">{{ account.name }}</a>
        } @else if (app().service_account) {
          <code>{{ app().service_account }}</code>
        } @else {
          <span class="muted">None</span>
        }
      </dd>
      <dt>Ceiling</dt>
      <dd>
        <rc-tags
          class="mono-tags"
          [max]="12"
          [values]="app().ceiling ?? []"
          [none]="
            app().ceiling ? 'Empty, so it allows nothing' : 'All but the permissions that manage this installation'
          "
        />
      </dd>
    </dl>
  `,
})
export class AccessFacts {
  private readonly api = inject(Api);
  private readonly readsTenants = inject(Access).canNow('system.tenants.read');

  readonly app = input.required<App>();

  private readonly tenantId = computed(() => this.app().tenant);
  private readonly loaded = new Loaded((signal) => {
    const tenant = this.tenantId();
    return tenant && this.readsTenants ? this.api.get('/v1/tenants/{tenant}', { path: { tenant }, signal }) : undefined;
  });
  /** The last answer lingers while the next one loads. */
  protected readonly tenant = computed(() => [this.loaded.value()].find((found) => found?.id === this.tenantId()));
  /** The tenant as someone would type it, or empty for any. */
  readonly tenantName = computed(() => this.tenant()?.slug ?? this.tenantId());

  protected readonly home = computed(() => {
    if (!this.app().service_account) return undefined;
    return this.tenantId() ? this.tenant()?.slug : 'system';
  });
  private readonly accounts = serviceAccountsOf(this.home);
  protected readonly account = computed(() => this.accounts().find(({ id }) => id === this.app().service_account));

  protected readonly openTo = computed(() => {
    if (this.app().assigned_only) return 'Assigned users';
    return needsAssignment(this.app()) ? 'Assigned users, since it has attributes' : 'All members';
  });
}
