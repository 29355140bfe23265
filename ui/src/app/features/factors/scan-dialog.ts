import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { Copy } from '@shared/ui/copy';

@Component({
  selector: 'rc-scan-dialog',
  imports: [Copy, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Scan the QR code"
      text="Scan it with your authenticator app, or type the secret into the app."
      submitLabel="Add"
      [action]="confirm"
    >
      <img alt="QR code" [src]="data.qr_code" />
      <rc-copy class="boxed" label="the secret" [text]="data.secret" />
      <rc-field name="code" label="Code" hint="The six digits that the app shows now.">
        <input
          class="mono"
          required
          cdkFocusInitial
          inputmode="numeric"
          autocomplete="one-time-code"
          [(ngModel)]="code"
        />
      </rc-field>
    </rc-form-dialog>
  `,
  styles: `
    img {
      justify-self: center;
      max-width: 100%;
      border-radius: var(--radius);
      image-rendering: pixelated;
    }
  `,
})
export class ScanDialog extends Dialog<Schemas['PendingFactor'], Schemas['AddedFactor']> {
  private readonly api = inject(Api);

  protected readonly code = signal('');

  protected readonly confirm = async () => {
    const request = { path: { id: this.data.id }, body: { code: this.code().replace(/\s/g, '') } };
    this.close(await this.api.post('/v1/me/factors/{id}/confirm', request));
  };
}
