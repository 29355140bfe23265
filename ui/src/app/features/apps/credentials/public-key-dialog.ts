import { ChangeDetectionStrategy, Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { Copy } from '@shared/ui/copy';

@Component({
  selector: 'rc-public-key-dialog',
  imports: [Copy, MatButton, MatDialogContent, MatDialogTitle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>Public key</h2>
    <mat-dialog-content>
      <div class="stack">
        <p class="muted">For a service that is given its key by hand. One that uses discovery follows a rotation.</p>
        <div class="stack tight">
          <h3>PEM</h3>
          <rc-copy class="boxed" label="the PEM" [text]="pem" />
        </div>
        <div class="stack tight">
          <h3>JWK</h3>
          <rc-copy class="boxed" label="the JWK" [text]="jwk" />
        </div>
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
})
export class PublicKeyDialog extends Dialog<Schemas['SigningKey']> {
  protected readonly pem = this.data.public_key ?? '';
  protected readonly jwk = JSON.stringify(this.data.jwk, null, 2);
}
