import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { Brand } from '@core/brand';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';

type Identity = Schemas['Identity'];

@Component({
  selector: 'rc-identities-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Linked accounts" text="Accounts elsewhere that sign you in here, without your password.">
      @if (access.can('self.write')) {
        <a cardAction matButton="outlined" [href]="linkPage"><rc-icon name="plus" />Link an account</a>
      }
      <rc-list
        label="Linked accounts"
        [list]="identities"
        [empty]="{ icon: 'link', heading: 'No linked accounts', text: offer() }"
      >
        <rc-identity
          *rcColumn="let identity of identities; title: 'Account'"
          kind="app"
          [name]="labelOf(identity)"
          [detail]="identity.email"
        />
        <rc-moment *rcColumn="let identity of identities; title: 'Linked'" [at]="identity.created_at" />
        <rc-action-menu
          *rcColumn="let identity of identities"
          [name]="labelOf(identity)"
          [actions]="actionsFor(identity)"
        />
      </rc-list>
    </rc-card>
  `,
})
export class IdentitiesCard {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly providers = inject(Brand).providers;

  protected readonly linkPage = this.api.url('/oauth/link');
  protected readonly offer = computed(() => {
    const labels = this.providers().map(({ label }) => label);
    return `You can link an account at ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(labels)}.`;
  });
  protected readonly identities = new PagedList({ load: (request) => this.api.get('/v1/me/identities', request) });

  /** A provider that has left config.yaml has only its name. */
  protected labelOf({ provider }: Identity): string {
    return this.providers().find(({ name }) => name === provider)?.label ?? provider;
  }

  protected actionsFor(identity: Identity): Action[] {
    const run = () =>
      this.dialogs.confirm({
        heading: `Unlink your account at ${this.labelOf(identity)}?`,
        text: 'It no longer signs you in. If you have no password, “Forgot your password?” on the sign-in page sets one.',
        submitLabel: 'Unlink',
        done: 'Account unlinked',
        action: () => this.api.delete('/v1/me/identities/{id}', { path: { id: identity.id } }),
      });
    const offered = this.access.can('self.write');
    return [{ title: 'Unlink', offered, danger: true, run, after: this.identities.reload }];
  }
}
