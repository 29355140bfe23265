import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal, signal, viewChild } from '@angular/core';
import { Api } from '@core/api/api';
import type { RequestableRole } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { UNITS, durationText } from '@shared/text/duration';
import { ParameterFields } from '../access/parameter-fields';

/** `roles` are those that can be asked for. */
@Component({
  selector: 'rc-ask-dialog',
  imports: [FORM, ParameterFields],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Ask for a role"
      text="Those who may give it get a mail. The time runs from their approval."
      submitLabel="Send request"
      [action]="send"
    >
      <rc-field name="role" label="Role" [hint]="role()?.description ?? ''">
        <select required [(ngModel)]="roleName">
          <option value="" disabled>Choose a role</option>
          @for (role of data.roles; track role.name) {
            <option [value]="role.name">{{ role.name }}</option>
          }
        </select>
      </rc-field>
      <rc-parameter-fields [role]="role()" />
      <rc-field name="duration" label="Hours" [hint]="hint()">
        <input type="number" required min="0" step="any" [attr.max]="mostHours()" [(ngModel)]="hours" />
      </rc-field>
      <rc-field name="reason" label="Reason" hint="The approver reads it, and the audit log keeps it.">
        <textarea required rows="2" maxlength="1000" [(ngModel)]="reason"></textarea>
      </rc-field>
    </rc-form-dialog>
  `,
})
export class AskDialog extends Dialog<{ tenant: string; roles: RequestableRole[] }> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly parameters = viewChild.required(ParameterFields);

  protected readonly roleName = signal(this.data.roles.length === 1 ? (this.data.roles[0]?.name ?? '') : '');
  protected readonly reason = signal('');
  protected readonly role = computed(() => this.data.roles.find((role) => role.name === this.roleName()));
  private readonly longest = computed(() => this.role()?.max_request);
  /** Rounded up, so that 20 minutes can be typed. What is sent is cut to the role's limit. */
  protected readonly mostHours = computed(() => {
    const longest = this.longest();
    return longest && Math.ceil((longest * 100) / UNITS.hour) / 100;
  });
  protected readonly hours = linkedSignal<number | undefined, number>({
    source: this.mostHours,
    computation: (most, before) => Math.min(before?.value ?? 1, most ?? Infinity),
  });
  protected readonly hint = computed(() => {
    const longest = this.longest();
    return longest ? `Up to ${durationText(longest)}.` : '';
  });

  protected readonly send = async () => {
    const body = {
      role: this.roleName(),
      params: this.parameters().values(),
      duration: Math.min(Math.round(this.hours() * UNITS.hour), this.longest() ?? Infinity),
      reason: this.reason(),
    };
    await this.api.post('/v1/tenants/{tenant}/access-requests', { path: { tenant: this.data.tenant }, body });
    this.toasts.show('Request sent');
    this.close(true);
  };
}
