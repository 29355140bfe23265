import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Key } from '@core/api/types';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { KeyActivity } from './key-activity';
import { KeyDialog } from './key-dialog';
import { KeyExpiry } from './key-expiry';
import type { KeyStore } from './key-store';
import { NewKeyDialog } from './new-key-dialog';

@Component({
  selector: 'rc-keys-card',
  imports: [KeyExpiry, LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="API keys" text="A program exchanges a key for short-lived tokens.">
      @if (editable() && creatable()) {
        <button cardAction matButton="outlined" (click)="create()"><rc-icon name="plus" />Create key</button>
      }
      <rc-list
        label="API keys"
        [list]="keys"
        [empty]="{ icon: 'key', heading: 'No keys', text: 'A key is shown once, when it is created.' }"
      >
        <ng-container *rcColumn="let key of keys; title: 'Key'; sort: 'name'">
          <p class="strong">{{ key.name }}</p>
          <p class="muted small">
            <code>{{ key.prefix }}…</code>{{ showsTenant() ? ' in ' + key.tenant : '' }}
          </p>
        </ng-container>
        <rc-tags
          *rcColumn="let key of keys; title: 'Permissions'"
          class="mono-tags"
          [max]="2"
          [values]="key.permissions ?? []"
          [none]="key.permissions ? 'None' : 'No limit'"
        />
        <rc-tags
          *rcColumn="let key of keys; title: 'Addresses'"
          class="mono-tags"
          none="Any"
          [max]="2"
          [values]="key.allowed_cidrs"
        />
        <ng-container *rcColumn="let key of keys; title: 'Last used'">
          <rc-moment [at]="key.last_used_at" />
          <p class="muted small">{{ key.last_address }}</p>
        </ng-container>
        <rc-key-expiry *rcColumn="let key of keys; title: 'Expires'" [of]="key" />
        <rc-action-menu *rcColumn="let key of keys" [name]="key.name || key.prefix" [actions]="actionsFor(key)" />
      </rc-list>
    </rc-card>
  `,
})
export class KeysCard {
  private readonly activity = inject(KeyActivity);
  private readonly dialogs = inject(Dialogs);

  readonly store = input.required<KeyStore>();
  readonly editable = input.required<boolean>();
  readonly creatable = input(true);
  /** A user's keys may belong to several tenants. */
  readonly showsTenant = input(false);

  readonly keys = new PagedList({
    sorting: { fields: ['name', 'created_at'], initial: '-created_at' },
    load: (request) => this.store().list(request),
  });

  protected async create(): Promise<void> {
    const created = await this.dialogs.open(KeyDialog, this.store());
    if (!created) return;
    this.keys.reload();
    // A stray click beside the dialog must not take the key away.
    await this.dialogs.open(NewKeyDialog, created, { width: '600px', disableClose: true });
  }

  protected actionsFor(key: Key): Action[] {
    const run = () =>
      this.dialogs.confirm({
        heading: `Revoke ${key.name || key.prefix}?`,
        text: 'The key and all its tokens stop working at once. This cannot be undone.',
        submitLabel: 'Revoke',
        done: 'Key revoked',
        option: {
          label: 'Also revoke the invitations sent with it',
          text: 'Choose this if the key has leaked. People who have already accepted stay members.',
        },
        action: (ticked) => this.store().revoke(key.id, { revoke_invitations: ticked }),
      });
    return [
      this.activity.action(key.id, key.tenant),
      { title: 'Revoke', offered: this.editable(), danger: true, run, after: this.keys.reload },
    ];
  }
}
