import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { AccessRequest } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { durationText } from '@shared/text/duration';
import { Tags } from '@shared/ui/tags';
import { parametersOf } from '../access/holder';

export type Decision = 'approve' | 'deny';

const WORDS = {
  approve: { verb: 'Approve', text: 'They get the role now, and it ends by itself.', done: 'Request approved' },
  deny: { verb: 'Deny', text: 'Their roles stay as they are. They can ask again.', done: 'Request denied' },
};

@Component({
  selector: 'rc-decide-dialog',
  imports: [FORM, Tags],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="words.verb + ' this request?'"
      [text]="words.text"
      [submitLabel]="words.verb"
      [danger]="data.decision === 'deny'"
      [action]="decide"
    >
      <dl class="facts">
        <dt>Member</dt>
        <dd>{{ request.name }} {{ request.name ? '(' + request.email + ')' : request.email }}</dd>
        <dt>Role</dt>
        <dd class="row">
          <strong>{{ request.role }}</strong><rc-tags none="" [max]="99" [values]="parameters" />
        </dd>
        <dt>For</dt>
        <dd>{{ duration }}</dd>
        <dt>Reason</dt>
        <dd>{{ request.reason }}</dd>
      </dl>
      <rc-field name="note" label="Note" hint="They see it here, and in a mail." [optional]="true">
        <input autocomplete="off" maxlength="1000" [(ngModel)]="note" />
      </rc-field>
    </rc-form-dialog>
  `,
  styles: `
    .facts {
      grid-template-columns: 88px minmax(0, 1fr);
      overflow-wrap: anywhere;
    }
  `,
})
export class DecideDialog extends Dialog<{ tenant: string; request: AccessRequest; decision: Decision }> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly request = this.data.request;
  protected readonly words = WORDS[this.data.decision];
  protected readonly parameters = parametersOf(this.request);
  protected readonly duration = durationText(this.request.duration);
  protected readonly note = signal('');

  protected readonly decide = async () => {
    const options = { path: { tenant: this.data.tenant, id: this.request.id }, body: { note: this.note() } };
    await this.api.post(`/v1/tenants/{tenant}/access-requests/{id}/${this.data.decision}`, options);
    this.toasts.show(this.words.done);
    this.close(true);
  };
}
