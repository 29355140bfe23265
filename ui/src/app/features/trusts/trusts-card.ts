import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@core/api/api';
import type { Trust } from '@core/api/types';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { KeyActivity } from '../keys/key-activity';
import { KeyExpiry } from '../keys/key-expiry';
import { titleOf } from './platform';
import { RefusalsDialog } from './refusals-dialog';
import { type AccountPath, TRUSTS } from './route';
import { TrustDialog } from './trust-dialog';
import { TrustPins } from './trust-pins';
import { TrustSetupDialog } from './trust-setup-dialog';

@Component({
  selector: 'rc-trusts-card',
  imports: [KeyExpiry, LIST, TrustPins, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card
      heading="Trusts"
      text="A GitHub Actions job or a Kubernetes pod exchanges its platform’s token, and needs no key."
    >
      @if (trusts.items().length > 0) {
        <button cardAction matButton="outlined" (click)="trusts.reload()">Refresh</button>
      }
      @if (editable()) {
        <button cardAction matButton="outlined" (click)="create()"><rc-icon name="plus" />Create trust</button>
      }
      <rc-list
        label="Trusts"
        [list]="trusts"
        [empty]="{ icon: 'link', heading: 'No trusts', text: 'A trust says whose tokens this account accepts.' }"
      >
        <ng-container *rcColumn="let trust of trusts; title: 'Trust'; sort: 'name'">
          <p class="strong">{{ trust.name }}</p>
          <p class="muted small long">{{ trust.issuer }}</p>
          @if (trust.permissions; as permissions) {
            <rc-tags class="mono-tags" none="No permissions" [max]="2" [values]="permissions" />
          }
          @if (trust.allowed_cidrs.length > 0) {
            <rc-tags class="mono-tags" [max]="2" [values]="trust.allowed_cidrs" />
          }
        </ng-container>
        <rc-trust-pins *rcColumn="let trust of trusts; title: 'Pinned'" [trust]="trust" />
        <ng-container *rcColumn="let trust of trusts; title: 'Last used'">
          <rc-moment [at]="trust.last_used_at" />
          <p class="muted small">{{ trust.last_address }}</p>
        </ng-container>
        <ng-container *rcColumn="let trust of trusts; title: 'Last refused'">
          <rc-moment [at]="trust.refusals[0]?.at ?? null" />
          @if (trust.refusals[0]; as refusal) {
            <p class="muted small long">{{ refusal.reason }}</p>
            <button type="button" class="link small" (click)="showRefusals(trust)">Show refusals</button>
          }
        </ng-container>
        <rc-key-expiry *rcColumn="let trust of trusts; title: 'Expires'" [of]="trust" />
        <rc-action-menu *rcColumn="let trust of trusts" [name]="titleOf(trust)" [actions]="actionsFor(trust)" />
      </rc-list>
    </rc-card>
  `,
  styles: `
    .long {
      min-width: 160px;
      overflow-wrap: anywhere;
    }
    rc-tags {
      margin-top: 4px;
    }
  `,
})
export class TrustsCard {
  private readonly activity = inject(KeyActivity);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  readonly account = input.required<AccountPath>();
  readonly editable = input.required<boolean>();

  readonly trusts = new PagedList({
    sorting: { fields: ['name', 'created_at'], initial: '-created_at' },
    load: (request) => this.api.get(TRUSTS, { ...request, path: this.account() }),
  });
  protected readonly titleOf = titleOf;

  protected async create(): Promise<void> {
    const created = await this.dialogs.open(TrustDialog, this.account(), { width: '600px' });
    if (!created) return;
    this.trusts.reload();
    await this.showSetup(created);
  }

  protected async showRefusals(trust: Trust): Promise<void> {
    await this.dialogs.open(RefusalsDialog, { trust, account: this.account() }, { width: '640px' });
    this.trusts.reload();
  }

  protected actionsFor(trust: Trust): Action[] {
    return [
      { title: 'How to use it', offered: true, run: () => this.showSetup(trust) },
      { title: 'Show refusals', offered: true, run: () => this.showRefusals(trust) },
      this.activity.action(trust.id),
      {
        title: 'Delete',
        offered: this.editable(),
        danger: true,
        run: () => this.delete(trust),
        after: this.trusts.reload,
      },
    ];
  }

  private showSetup(trust: Trust): Promise<unknown> {
    return this.dialogs.open(TrustSetupDialog, { trust, clientId: this.account().id }, { width: '760px' });
  }

  private delete(trust: Trust): Promise<boolean> {
    const path = { ...this.account(), key: trust.id };
    return this.dialogs.confirm({
      heading: `Delete ${titleOf(trust)}?`,
      text: 'The tokens that were issued through this trust stop working at once. This cannot be undone.',
      submitLabel: 'Delete',
      done: 'Trust deleted',
      option: {
        label: 'Also revoke the invitations sent with it',
        text: 'Choose this if it has let a stranger in. People who have already accepted stay members.',
      },
      action: (ticked) => this.api.delete(`${TRUSTS}/{key}`, { path, query: { revoke_invitations: ticked } }),
    });
  }
}
