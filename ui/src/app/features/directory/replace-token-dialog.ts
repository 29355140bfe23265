import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Directory } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { UNITS, durationText } from '@shared/text/duration';

@Component({
  selector: 'rc-replace-token-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Replace the token"
      text="Enter the new one in your directory before the old one stops working."
      submitLabel="Replace"
      [action]="replace"
    >
      <rc-field name="overlap" label="The old token stops" hint="If it has leaked, choose “At once”.">
        <select [(ngModel)]="overlap">
          @for (seconds of overlaps; track seconds) {
            <option [ngValue]="seconds">{{ seconds ? 'In ' + durationText(seconds) : 'At once' }}</option>
          }
        </select>
      </rc-field>
    </rc-form-dialog>
  `,
})
export class ReplaceTokenDialog extends Dialog<string, Directory> {
  private readonly api = inject(Api);

  protected readonly durationText = durationText;
  protected readonly overlaps = [0, UNITS.hour, UNITS.day, 7 * UNITS.day, 30 * UNITS.day];
  protected readonly overlap = signal<number>(UNITS.day);

  protected readonly replace = async () => {
    const request = { path: { tenant: this.data }, body: { overlap: this.overlap() } };
    this.close(await this.api.post('/v1/tenants/{tenant}/directory/token', request));
  };
}
