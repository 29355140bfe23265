import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import { Api } from '@core/api/api';
import type { Trust } from '@core/api/types';
import { Loaded } from '@shared/data/loaded';
import { Dialog } from '@shared/dialog/dialog';
import { UI } from '@shared/ui';
import { titleOf } from './platform';
import { type AccountPath, TRUSTS } from './route';
import { TrustPins } from './trust-pins';

/** Why a trust has refused tokens, below what it expects of them. */
@Component({
  selector: 'rc-refusals-dialog',
  imports: [MatDialogContent, MatDialogTitle, TrustPins, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>Why {{ title }} refused tokens</h2>
    <mat-dialog-content tabindex="0">
      <div class="stack">
        <dl class="facts">
          <dt>Issuer</dt>
          <dd class="mono">{{ data.trust.issuer }}</dd>
          <dt>Audience</dt>
          <dd class="mono">{{ data.trust.audience }}</dd>
          <dt>Pinned</dt>
          <dd><rc-trust-pins [trust]="data.trust" /></dd>
          <dt>Keys</dt>
          <dd>{{ data.trust.jwks ? 'Stored with the trust' : 'Fetched from the issuer' }}</dd>
        </dl>
        <p class="muted">The last reason of each kind, newest first. They appear within a few seconds.</p>
        <rc-load-state [of]="latest" />
        @if (latest.value(); as trust) {
          <div class="stack tight" role="status" [attr.aria-busy]="latest.loading()">
            @for (refusal of trust.refusals; track refusal.reason) {
              <div class="notice">
                <p>{{ refusal.reason }}</p>
                <p class="muted small">
                  <rc-moment [at]="refusal.at" />{{ refusal.address && ', from ' + refusal.address }}
                </p>
              </div>
            } @empty {
              <p class="notice">
                It has refused no token. If a workload fails all the same, check its client ID, and the account’s other
                trusts.
              </p>
            }
          </div>
        }
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="outlined" (click)="latest.reload()">Refresh</button>
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
  styles: `
    dd,
    p {
      overflow-wrap: anywhere;
    }
  `,
})
export class RefusalsDialog extends Dialog<{ trust: Trust; account: AccountPath }> {
  private readonly api = inject(Api);
  private readonly path = { ...this.data.account, key: this.data.trust.id };

  protected readonly title = titleOf(this.data.trust);
  protected readonly latest = new Loaded((signal) => this.api.get(`${TRUSTS}/{key}`, { path: this.path, signal }));
}
