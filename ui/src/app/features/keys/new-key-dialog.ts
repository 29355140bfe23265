import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { Copy } from '@shared/ui/copy';
import { curlLine } from './key-store';

@Component({
  selector: 'rc-new-key-dialog',
  imports: [Copy, MatButton, MatDialogContent, MatDialogTitle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>Copy your new key</h2>
    <mat-dialog-content>
      <div class="stack">
        <p class="notice" data-tone="warn">This is the only time that the key is shown. Keep it somewhere safe.</p>
        <div class="stack tight">
          <h3>{{ data.name }}</h3>
          <rc-copy class="boxed" label="the key" [text]="data.key" />
        </div>
        <div class="stack tight">
          <h3>Exchange it for a token</h3>
          <rc-copy class="boxed" label="the command" [text]="command" />
        </div>
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
})
export class NewKeyDialog extends Dialog<Schemas['CreatedKey']> {
  protected readonly command = curlLine(inject(Api).url('/oauth/token'), this.data.key);
}
