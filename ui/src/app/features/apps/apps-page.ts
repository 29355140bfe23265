import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { queryParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { needsAssignment } from './attributes';
import { showSecrets } from './secrets-dialog';
import { DetailsDialog } from './settings/details-dialog';

@Component({
  selector: 'rc-apps-page',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Apps" text="What tokens are issued for. Each app has its own credentials and limits.">
      @if (access.can('system.apps.write')) {
        <button matButton="filled" (click)="create()"><rc-icon name="plus" />Create app</button>
      }
    </rc-page-header>
    <rc-list
      label="Apps"
      searchLabel="Search by name or client ID"
      [list]="apps"
      [empty]="{
        icon: 'grid',
        heading: 'No apps yet',
        text: 'Create one for anything that signs users in by OpenID Connect, or that belongs to another company.',
      }"
    >
      <rc-identity
        *rcColumn="let app of apps; title: 'App'; sort: 'name'"
        kind="app"
        [name]="app.name"
        [detail]="app.home_url"
        [link]="[app.id]"
      />
      <span *rcColumn="let app of apps; title: 'Belongs to'">{{
        app.third_party ? 'Another company' : 'Your company'
      }}</span>
      <ng-container *rcColumn="let app of apps; title: 'Open to'">
        <p>{{ needsAssignment(app) ? 'Assigned users' : 'All members' }}</p>
        <p class="muted small">{{ app.tenant ? 'In one tenant' : '' }}</p>
      </ng-container>
      <span *rcColumn="let app of apps; title: 'Client'">{{ app.public ? 'Public' : 'Confidential' }}</span>
      <rc-moment *rcColumn="let app of apps; title: 'Created'" [at]="app.created_at" />
    </rc-list>
  `,
})
export class AppsPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);

  protected readonly needsAssignment = needsAssignment;
  protected readonly apps = new PagedList({
    sorting: { fields: ['name'], initial: 'name' },
    search: queryParam('q'),
    load: (request) => this.api.get('/v1/apps', request),
  });

  protected async create(): Promise<void> {
    const app = await this.dialogs.open(DetailsDialog, undefined);
    if (!app) return;
    this.apps.reload();
    await showSecrets(this.dialogs, `Copy the credentials of ${app.name}`, {
      clientId: app.id,
      secret: app.secret,
      linkKey: app.link_key,
    });
    await this.router.navigate(['/system/apps', app.id]);
  }
}
