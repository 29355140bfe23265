import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Connection, Schemas } from '@core/api/types';
import { routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { CONNECTION } from './connection';

@Component({
  selector: 'rc-links-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Linked members" text="After their first sign-in, members are known by their ID at the provider.">
      <rc-list
        label="Linked members"
        searchLabel="Search by email"
        [list]="links"
        [empty]="{ icon: 'people', heading: 'Nobody is linked yet', text: 'A test links nobody.' }"
      >
        <rc-identity
          *rcColumn="let link of links; title: 'Member'; sort: 'email'"
          [name]="link.email"
          [link]="access.can('members.read') ? ['/t', tenant, 'members', link.account] : undefined"
        />
        <code *rcColumn="let link of links; title: 'ID there'">{{ link.subject }}</code>
        <rc-moment *rcColumn="let link of links; title: 'Linked'" [at]="link.created_at" />
        <rc-action-menu *rcColumn="let link of links" [name]="link.email" [actions]="actionsFor(link)" />
      </rc-list>
    </rc-card>
  `,
  styles: `
    code {
      overflow-wrap: anywhere;
    }
  `,
})
export class LinksCard {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  protected readonly tenant = routeParam('tenant');

  /** A new object loads the links again. */
  readonly connection = input.required<Connection>();

  protected readonly links = new PagedList({
    sorting: { fields: ['email'], initial: 'email' },
    load: async (request) => {
      const path = { tenant: this.tenant, id: this.connection().id };
      const page = await this.api.get(`${CONNECTION}/links`, { ...request, path });
      return { ...page, items: page.items.map((link) => ({ ...link, id: link.account })) };
    },
  });

  protected actionsFor({ account, email }: Schemas['ConnectionLink']): Action[] {
    const path = { tenant: this.tenant, id: this.connection().id, account };
    const run = () =>
      this.dialogs.confirm({
        heading: `Unlink ${email}?`,
        text: 'Their sign-ins through this connection end. They stay a member, and leave the groups that it put them into. Whoever next signs in there with this email is linked to their account.',
        submitLabel: 'Unlink',
        done: 'Member unlinked',
        action: () => this.api.delete(`${CONNECTION}/links/{account}`, { path }),
      });
    return [{ title: 'Unlink', offered: true, danger: true, run, after: this.links.reload }];
  }
}
