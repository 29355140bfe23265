import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';

type Consent = Schemas['Consent'];

@Component({
  selector: 'rc-agreements-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Agreements" text="The apps that you have allowed to act for you, each in one tenant.">
      <rc-list
        label="Agreements"
        [list]="agreements"
        [empty]="{ icon: 'grid', heading: 'No agreements', text: 'An app of another company has to ask you first.' }"
      >
        <ng-container *rcColumn="let agreement of agreements; title: 'App'">
          <rc-identity kind="app" [name]="agreement.app_name" [detail]="agreement.home_url" />
          @if (isUnregistered(agreement)) {
            <p class="muted small url">Not registered: {{ agreement.app }}</p>
          }
        </ng-container>
        <span *rcColumn="let agreement of agreements; title: 'Tenant'">{{ agreement.tenant }}</span>
        @if (showsResource()) {
          <ng-container *rcColumn="let agreement of agreements; title: 'Resource'">
            <span class="url" [class]="agreement.resource ? 'mono' : 'muted'">{{ agreement.resource || 'None' }}</span>
          </ng-container>
        }
        <rc-tags
          *rcColumn="let agreement of agreements; title: 'Permissions'"
          class="mono-tags"
          none="Only who you are"
          [values]="agreement.permissions"
        />
        <rc-moment
          *rcColumn="let agreement of agreements; title: 'Agreed'; sort: 'created_at'"
          [at]="agreement.created_at"
        />
        <rc-action-menu
          *rcColumn="let agreement of agreements"
          [name]="agreement.app_name + ' ' + placeOf(agreement)"
          [actions]="actionsFor(agreement)"
        />
      </rc-list>
    </rc-card>
  `,
  styles: `
    p.url {
      margin-left: 42px;
    }
    .url {
      overflow-wrap: anywhere;
    }
  `,
})
export class AgreementsCard {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly agreements = new PagedList({
    sorting: { fields: ['created_at'], initial: '-created_at' },
    load: (request) => this.api.get('/v1/me/consents', request),
  });

  protected readonly showsResource = computed(() => this.agreements.items().some(({ resource }) => resource));

  /** Such an app's id is a URL. Only that vouches for its name, so it is shown whole. */
  protected isUnregistered({ app }: Consent): boolean {
    return app.startsWith('https://');
  }

  protected placeOf({ tenant, resource }: Consent): string {
    return resource ? `in ${tenant} at ${resource}` : `in ${tenant}`;
  }

  protected actionsFor(agreement: Consent): Action[] {
    const { id, app_name } = agreement;
    const run = () =>
      this.dialogs.confirm({
        heading: `Withdraw your agreement to ${app_name}?`,
        text: `Its tokens for you ${this.placeOf(agreement)} stop working at once. It keeps whatever it has already read.`,
        submitLabel: 'Withdraw',
        done: 'Agreement withdrawn',
        action: () => this.api.delete('/v1/me/consents/{id}', { path: { id } }),
      });
    const offered = this.access.can('self.write');
    return [{ title: 'Withdraw', offered, danger: true, run, after: this.agreements.reload }];
  }
}
