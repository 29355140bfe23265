import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import { Api } from '@core/api/api';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';

const OUTCOMES = ['failed', 'ok'] as const;

@Component({
  selector: 'rc-directory-requests-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card
      heading="Last requests"
      text="The last 100, and the last 100 that failed. They appear within a few seconds."
    >
      <button cardAction matButton="outlined" (click)="requests.reload(); refreshed.emit()">Refresh</button>
      <rc-list
        label="Last requests"
        searchLabel="Search requests"
        [list]="requests"
        [empty]="{ icon: 'sync', heading: 'No requests yet', text: 'Test the connection in your directory.' }"
      >
        <rc-filter label="Outcome" all="Any outcome" [param]="outcome" [choices]="outcomes" [titleOf]="titleOf" />

        <code *rcColumn="let request of requests; title: 'Request'">{{ request.method }} {{ request.path }}</code>
        <ng-container *rcColumn="let request of requests; title: 'Answer'">
          <span class="badge" [attr.data-tone]="request.status < 400 ? 'good' : 'bad'">{{ request.status }}</span>
          <p class="muted small">{{ request.problem }}</p>
        </ng-container>
        <span *rcColumn="let request of requests; title: 'From'" class="mono">{{ request.address }}</span>
        <rc-moment *rcColumn="let request of requests; title: 'When'; sort: 'at'" [at]="request.at" />
      </rc-list>
    </rc-card>
  `,
  styles: `
    code,
    p {
      overflow-wrap: anywhere;
    }
  `,
})
export class DirectoryRequestsCard {
  private readonly api = inject(Api);
  private readonly path = { tenant: routeParam('tenant') };

  readonly refreshed = output();

  protected readonly outcomes = OUTCOMES;
  protected readonly outcome = queryParam('outcome', OUTCOMES);
  protected readonly titleOf = (outcome: string) => (outcome === 'ok' ? 'Succeeded' : 'Failed');
  protected readonly requests = new PagedList({
    sorting: { fields: ['at'], initial: '-at' },
    search: queryParam('q'),
    filters: () => ({ outcome: this.outcome() }),
    load: (request) => this.api.get('/v1/tenants/{tenant}/directory/requests', { ...request, path: this.path }),
  });
}
