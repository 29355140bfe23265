import { ChangeDetectionStrategy, Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import { Dialog } from '@shared/dialog/dialog';
import { Copy } from '@shared/ui/copy';
import { VendorSteps } from '@shared/ui/vendor-steps';
import { STEPS } from './steps';

@Component({
  selector: 'rc-token-dialog',
  imports: [Copy, MatButton, MatDialogContent, MatDialogTitle, VendorSteps],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>Copy these to your directory</h2>
    <mat-dialog-content>
      <div class="stack">
        <p class="notice" data-tone="warn">This is the only time that the token is shown.</p>
        <div class="stack tight">
          <h3>URL</h3>
          <rc-copy class="boxed" label="the URL" [text]="data.url" />
        </div>
        <div class="stack tight">
          <h3>Token</h3>
          <rc-copy class="boxed" label="the token" [text]="data.token" />
        </div>
        <rc-vendor-steps [steps]="steps" />
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
})
export class TokenDialog extends Dialog<{ url: string; token: string }> {
  protected readonly steps = STEPS;
}
