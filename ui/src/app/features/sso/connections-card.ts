import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Api } from '@core/api/api';
import { routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { LIST } from '@shared/list';
import { counted } from '@shared/text/words';
import { UI } from '@shared/ui';
import { TYPE_TITLES, isReady } from './connection';
import { NewConnectionDialog } from './new-connection-dialog';

@Component({
  selector: 'rc-connections-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card
      heading="Connections"
      text="One for each identity provider. You can require single sign-on under Settings."
    >
      <button cardAction matButton="outlined" (click)="add()"><rc-icon name="plus" />Add connection</button>
      <rc-list
        label="Connections"
        [list]="connections"
        [empty]="{
          icon: 'link',
          heading: 'No connections yet',
          text: 'Connect Entra ID, Okta, Google Workspace, or any provider of OpenID Connect or SAML.',
        }"
      >
        <rc-identity
          *rcColumn="let connection of connections; title: 'Name'"
          kind="app"
          [name]="connection.name"
          [detail]="types[connection.type]"
          [link]="[connection.id]"
        />
        <div *rcColumn="let connection of connections; title: 'Status'" class="row">
          <rc-status [value]="isReady(connection) ? 'ready' : 'incomplete'" />
          @if (isReady(connection) && connection.warnings.length > 0) {
            <span class="badge" data-tone="warn">{{ counted(connection.warnings.length, 'warning') }}</span>
          }
        </div>
        <rc-moment *rcColumn="let connection of connections; title: 'Last problem'" [at]="connection.last_problem_at" />
        <rc-moment
          *rcColumn="let connection of connections; title: 'Created'; sort: 'created_at'"
          [at]="connection.created_at"
        />
      </rc-list>
    </rc-card>
  `,
})
export class ConnectionsCard {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly tenant = routeParam('tenant');

  protected readonly counted = counted;
  protected readonly isReady = isReady;
  protected readonly types = TYPE_TITLES;
  protected readonly connections = new PagedList({
    sorting: { fields: ['created_at'], initial: 'created_at' },
    load: (request) => this.api.get('/v1/tenants/{tenant}/connections', { ...request, path: { tenant: this.tenant } }),
  });

  readonly reload = this.connections.reload;

  protected async add(): Promise<void> {
    const connection = await this.dialogs.open(NewConnectionDialog, this.tenant);
    if (connection) await this.router.navigate(['/t', this.tenant, 'sso', connection.id]);
  }
}
