import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { UI } from '@shared/ui';
import { AuditSentence } from '../audit/audit-sentence';
import { PolicyNotices } from '../roles/policy-notices';
import { FirstSteps } from './first-steps';

@Component({
  selector: 'rc-overview-page',
  imports: [AuditSentence, FirstSteps, PolicyNotices, RouterLink, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Overview" [text]="access.tenant()?.name ?? ''" />
    <div class="stack loose">
      <rc-policy-notices />
      <rc-first-steps />
      @if (access.canNow('audit.read')) {
        <rc-card heading="Recent activity">
          <a cardAction matButton="outlined" routerLink="audit">View all</a>
          <rc-load-state [of]="activity" />
          @if (activity.value(); as page) {
            <ul class="sheet">
              @for (entry of page.items; track entry.rev) {
                <li><rc-audit-sentence [entry]="entry" /><rc-moment class="muted small" [at]="entry.at" /></li>
              } @empty {
                <li class="muted">Nothing has happened yet.</li>
              }
            </ul>
          }
        </rc-card>
      }
      @if (!access.visited()) {
        <rc-card heading="Your access" text="Your roles in this tenant, and the permissions that they add up to.">
          <dl class="facts">
            <dt>Roles</dt>
            <dd><rc-tags [max]="12" [values]="access.me().roles" /></dd>
            @if (me.value(); as me) {
              <dt>Permissions</dt>
              <dd><rc-tags class="mono-tags" [max]="6" [values]="me.permissions" /></dd>
            }
          </dl>
          <rc-load-state [of]="me" />
        </rc-card>
      }
    </div>
  `,
  styles: `
    li {
      display: flex;
      gap: 16px;
      align-items: baseline;
      justify-content: space-between;
      padding: 10px 20px;
    }
    li + li {
      border-top: 1px solid var(--line);
    }
  `,
})
export class OverviewPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly path = { tenant: routeParam('tenant') };

  protected readonly activity = new Loaded((signal) =>
    this.access.canNow('audit.read')
      ? this.api.get('/v1/tenants/{tenant}/audit', { path: this.path, query: { limit: 6 }, signal })
      : undefined,
  );
  protected readonly me = new Loaded((signal) =>
    this.access.canNow('self.read') ? this.api.get('/v1/me', { signal }) : undefined,
  );
}
