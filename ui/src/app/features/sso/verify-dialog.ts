import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api } from '@core/api/api';
import type { Domain } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FormDialog } from '@shared/dialog/form-dialog';
import { Copy } from '@shared/ui/copy';

/** Shows the DNS record of a domain, and has the daemon look for it. */
@Component({
  selector: 'rc-verify-dialog',
  imports: [Copy, FormDialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let record = data.domain.record;
    <rc-form-dialog
      [heading]="'Verify ' + data.domain.name"
      [text]="
        'Publish this ' +
        record.type +
        ' record in your DNS. It can take some hours to be seen, so you can come back later.'
      "
      submitLabel="Verify"
      [action]="verify"
    >
      <div class="stack tight">
        <h3>Name</h3>
        <rc-copy class="boxed" label="the record’s name" [text]="record.name" />
      </div>
      <div class="stack tight">
        <h3>Value</h3>
        <rc-copy class="boxed" label="the record’s value" [text]="record.value" />
      </div>
    </rc-form-dialog>
  `,
})
export class VerifyDialog extends Dialog<{ tenant: string; domain: Domain }, Domain> {
  private readonly api = inject(Api);

  protected readonly verify = async () => {
    const path = { tenant: this.data.tenant, id: this.data.domain.id };
    this.close(await this.api.post('/v1/tenants/{tenant}/domains/{id}/verify', { path }));
  };
}
