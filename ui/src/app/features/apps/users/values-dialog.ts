import { ChangeDetectionStrategy, Component, inject, viewChild } from '@angular/core';
import { Api } from '@core/api/api';
import type { App, Assignment } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FormDialog } from '@shared/dialog/form-dialog';
import { Toasts } from '@shared/dialog/toasts';
import { ValueFields } from './value-fields';

@Component({
  selector: 'rc-values-dialog',
  imports: [FormDialog, ValueFields],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      text="Saving voids their tokens for this app, so that the next ones carry the new values."
      submitLabel="Save"
      [heading]="'Values of ' + (data.user.name || data.user.email)"
      [action]="save"
    >
      <rc-value-fields [schema]="data.app.attributes" [stored]="data.user.attributes" />
    </rc-form-dialog>
  `,
})
export class ValuesDialog extends Dialog<{ app: App; user: Assignment }> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly fields = viewChild.required(ValueFields);

  protected readonly save = async () => {
    await this.api.patch('/v1/apps/{id}/users/{account}', {
      path: { id: this.data.app.id, account: this.data.user.id },
      body: { attributes: this.fields().values() },
    });
    this.toasts.show('Values saved');
    this.close(true);
  };
}
