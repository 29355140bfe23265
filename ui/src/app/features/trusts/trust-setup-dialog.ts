import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import { Api } from '@core/api/api';
import type { Trust } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { Copy } from '@shared/ui/copy';
import { platformOf, titleOf } from './platform';
import { snippetsFor } from './snippets';

@Component({
  selector: 'rc-trust-setup-dialog',
  imports: [Copy, MatButton, MatDialogContent, MatDialogTitle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>How to use {{ title }}</h2>
    <mat-dialog-content>
      <div class="stack">
        <p class="muted">None of this is secret, and the trust’s menu shows it again.</p>
        <dl class="facts">
          <dt>Client ID</dt>
          <dd><rc-copy label="the client ID" [text]="data.clientId" /></dd>
          <dt>Audience</dt>
          <dd><rc-copy label="the audience" [text]="data.trust.audience" /></dd>
        </dl>
        @for (snippet of snippets; track snippet.label) {
          <div class="stack tight">
            <h3>{{ snippet.heading }}</h3>
            <rc-copy class="boxed" [label]="snippet.label" [text]="snippet.text" />
          </div>
        }
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
})
export class TrustSetupDialog extends Dialog<{ trust: Trust; clientId: string }> {
  protected readonly title = titleOf(this.data.trust);
  protected readonly snippets = snippetsFor(platformOf(this.data.trust), {
    tokenUrl: inject(Api).url('/oauth/token'),
    clientId: this.data.clientId,
    audience: this.data.trust.audience,
  });
}
