import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Factor } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';

@Component({
  selector: 'rc-rename-factor-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog heading="Rename this second factor" submitLabel="Save" [action]="save">
      <rc-field name="name" label="Name"><input required autocomplete="off" [(ngModel)]="name" /></rc-field>
    </rc-form-dialog>
  `,
})
export class RenameFactorDialog extends Dialog<Factor> {
  private readonly api = inject(Api);

  protected readonly name = signal(this.data.name);

  protected readonly save = async () => {
    await this.api.patch('/v1/me/factors/{id}', { path: { id: this.data.id }, body: { name: this.name().trim() } });
    this.close(true);
  };
}
