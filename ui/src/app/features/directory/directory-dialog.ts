import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Directory } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FormDialog } from '@shared/dialog/form-dialog';
import { AllowListField } from '@shared/form/allow-list-field';

const ROUTE = '/v1/tenants/{tenant}/directory';

/** Turns sync on, or edits the allowed addresses of the directory that it is given. */
@Component({
  selector: 'rc-directory-dialog',
  imports: [AllowListField, FormDialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data.directory ? 'Edit the allowed addresses' : 'Turn directory sync on'"
      text="Whoever has the token can add and remove members. You can limit where it works from."
      [submitLabel]="data.directory ? 'Save' : 'Turn on'"
      [action]="save"
    >
      <rc-allow-list-field [(ranges)]="ranges" />
    </rc-form-dialog>
  `,
})
export class DirectoryDialog extends Dialog<{ tenant: string; directory?: Directory }, Directory> {
  private readonly api = inject(Api);

  protected readonly ranges = signal(this.data.directory?.allowed_cidrs ?? []);

  protected readonly save = async () => {
    const request = { path: { tenant: this.data.tenant }, body: { allowed_cidrs: this.ranges() } };
    this.close(await (this.data.directory ? this.api.patch(ROUTE, request) : this.api.post(ROUTE, request)));
  };
}
