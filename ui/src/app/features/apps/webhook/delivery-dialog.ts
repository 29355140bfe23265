import { ChangeDetectionStrategy, Component } from '@angular/core';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { capitalized } from '@shared/text/words';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';

@Component({
  selector: 'rc-delivery-dialog',
  imports: [Copy, MatDialogContent, MatDialogTitle, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>Delivery of {{ data.type }}</h2>
    <mat-dialog-content>
      <div class="stack">
        <dl class="facts">
          <dt>Status</dt>
          <dd><rc-status [value]="data.status" /></dd>
          <dt>webhook-id</dt>
          <dd><rc-copy label="the ID" [text]="data.id" /></dd>
          <dt>Last attempt</dt>
          <dd><rc-moment [at]="data.last_attempt_at" /></dd>
          @if (data.last_attempt_at) {
            <dt>Result</dt>
            <dd>{{ result }}</dd>
          }
          @if (data.next_attempt_at) {
            <dt>Next attempt</dt>
            <dd><rc-moment [at]="data.next_attempt_at" /></dd>
          }
        </dl>
        <div class="stack tight">
          <h3>Payload</h3>
          <rc-copy class="boxed" label="the payload" [text]="payload" />
        </div>
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
})
export class DeliveryDialog extends Dialog<Schemas['WebhookDelivery']> {
  protected readonly result = capitalized(this.data.last_error || `the server answered ${this.data.last_status}`);
  protected readonly payload = JSON.stringify(this.data.payload, null, 2);
}
