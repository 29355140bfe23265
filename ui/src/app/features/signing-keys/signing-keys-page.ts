import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { Session } from '@core/auth/session';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';

@Component({
  selector: 'rc-signing-keys-page',
  imports: [Copy, LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Signing keys" text="The keys that sign tokens. Rotating interrupts nobody.">
      <button matButton="filled" (click)="rotate()">Rotate</button>
    </rc-page-header>
    <div class="stack loose">
      <rc-list
        label="Signing keys"
        [list]="keys"
        [empty]="{ icon: 'lock', heading: 'No signing keys', text: 'Rotate to publish one.' }"
      >
        <code *rcColumn="let key of keys; title: 'Key ID'">{{ key.id }}</code>
        <span *rcColumn="let key of keys; title: 'Algorithm'">{{ key.algorithm }}</span>
        <rc-status *rcColumn="let key of keys; title: 'State'" [value]="key.state" />
        <rc-moment *rcColumn="let key of keys; title: 'Signs from'" [at]="key.activates_at" />
        <ng-container *rcColumn="let key of keys; title: 'Unpublished'">
          @if (key.expires_at) {
            <rc-moment [at]="key.expires_at" />
          } @else {
            <span class="muted">After it retires</span>
          }
        </ng-container>
        <rc-action-menu *rcColumn="let key of keys" [name]="key.id" [actions]="actionsFor(key)" />
      </rc-list>
      <rc-card heading="Public keys" text="Services and gateways verify tokens with the keys at this address.">
        <rc-copy class="boxed" label="the address" [text]="jwks" />
      </rc-card>
    </div>
  `,
})
export class SigningKeysPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);

  protected readonly jwks = this.api.url('/.well-known/jwks.json');
  protected readonly keys = new PagedList({
    sorting: { fields: ['created_at'], initial: '-created_at' },
    load: (request) => this.api.get('/v1/signing-keys', request),
  });

  protected async rotate(): Promise<void> {
    const rotated = await this.dialogs.confirm({
      heading: 'Rotate the signing key?',
      text: 'A new key is published now, and signs once services have had time to fetch it. Existing tokens keep working.',
      submitLabel: 'Rotate',
      harmless: true,
      done: 'A new key is published',
      action: () => this.api.post('/v1/signing-keys'),
    });
    if (rotated) this.keys.reload();
  }

  protected actionsFor({ id }: Schemas['SigningKey']): Action[] {
    const run = () =>
      this.dialogs.confirm({
        heading: 'Withdraw this key?',
        text: 'Every token that it signed stops working at once. Do this only if the key may have leaked.',
        typed: 'withdraw',
        submitLabel: 'Withdraw key',
        done: 'Key withdrawn',
        action: async () => {
          await this.api.delete('/v1/signing-keys/{id}', { path: { id } });
          // The console's own token may have been one of them.
          await this.session.renew();
        },
      });
    return [{ title: 'Withdraw', offered: true, danger: true, run, after: this.keys.reload }];
  }
}
