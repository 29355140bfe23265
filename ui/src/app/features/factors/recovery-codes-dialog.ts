import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import { Session } from '@core/auth/session';
import { Brand } from '@core/brand';
import { saveFile } from '@shared/data/save-file';
import { Dialog } from '@shared/dialog/dialog';
import { Copy } from '@shared/ui/copy';
import { Icon } from '@shared/ui/icon';

@Component({
  selector: 'rc-recovery-codes-dialog',
  imports: [Copy, Icon, MatButton, MatDialogContent, MatDialogTitle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>Save your recovery codes</h2>
    <mat-dialog-content>
      <div class="stack">
        <p class="muted">If you lose your second factors, enter one of these after your password. Each works once.</p>
        <p class="notice" data-tone="warn">This is the only time that they are shown. Keep them somewhere safe.</p>
        <rc-copy class="boxed" label="the recovery codes" [text]="codes" />
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="outlined" (click)="download()"><rc-icon name="download" />Download</button>
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
})
export class RecoveryCodesDialog extends Dialog<string[]> {
  private readonly title = `${inject(Brand).name()} recovery codes for ${inject(Session).me().email}`;

  protected readonly codes = this.data.join('\n');

  protected download(): void {
    saveFile(new Blob([`${this.title}\n\n${this.codes}\n`], { type: 'text/plain' }), 'recovery-codes.txt');
  }
}
