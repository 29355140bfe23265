import { ChangeDetectionStrategy, Component, inject, input, linkedSignal, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Key, Schemas, Trust } from '@core/api/types';
import { FORM } from '@shared/form';
import { PermissionInput } from '@shared/form/permission-input';
import { UI } from '@shared/ui';
import { type Holder, pathOf } from './holder';

@Component({
  selector: 'rc-explain-card',
  imports: [FORM, PermissionInput, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Explain a permission" text="See which grant gives a permission, or what stands in its way.">
      <rc-form submitLabel="Explain" [action]="explain">
        <div class="columns">
          <rc-field name="permission" label="Permission"><rc-permission-input [(value)]="permission" /></rc-field>
          @if (keys().length + trusts().length > 0) {
            <rc-field
              name="key"
              [label]="trusts().length > 0 ? 'Through the key or trust' : 'Through the key'"
              [optional]="true"
            >
              <select [(ngModel)]="key">
                <option value="">No key</option>
                @for (key of keys(); track key.id) {
                  <option [value]="key.id">{{ key.name || key.prefix }}</option>
                }
                @for (trust of trusts(); track trust.id) {
                  <option [value]="trust.id">Trust: {{ trust.name || trust.issuer }}</option>
                }
              </select>
            </rc-field>
          }
          @if (asksFactor()) {
            <rc-field name="mfa" label="Signed in">
              <select [(ngModel)]="mfa">
                <option [ngValue]="undefined">As the tenant requires</option>
                <option [ngValue]="true">With a second factor</option>
                <option [ngValue]="false">Without a second factor</option>
              </select>
            </rc-field>
          }
          <rc-field name="scope" label="With the requested scope" [optional]="true">
            <input
              class="mono"
              autocomplete="off"
              autocapitalize="off"
              placeholder="Permissions, with spaces between"
              [(ngModel)]="scope"
            />
          </rc-field>
        </div>
      </rc-form>
      @if (answer(); as answer) {
        <div class="notice" role="status" [attr.data-tone]="answer.allowed ? 'good' : 'bad'">
          <p class="strong">
            {{ answer.allowed ? 'Allowed' : 'Not allowed' }}: <code>{{ answer.permission }}</code>
          </p>
          @for (reason of answer.reasons; track $index) {
            <p>{{ reason.message }}</p>
            @if (reason.via; as chain) {
              @if (chain.length > 1) {
                <p class="muted small">Included roles: {{ chain.join(' → ') }}</p>
              }
            }
          }
        </div>
      }
    </rc-card>
  `,
})
export class ExplainCard {
  private readonly api = inject(Api);

  readonly holder = input.required<Holder>();
  readonly keys = input<readonly Key[]>([]);
  readonly trusts = input<readonly Trust[]>([]);
  /** Second factors do not apply to service accounts. */
  readonly asksFactor = input(false);

  protected readonly permission = signal('');
  protected readonly key = signal('');
  protected readonly mfa = signal<boolean | undefined>(undefined);
  protected readonly scope = signal('');
  /** An answer goes when the roles change, since it may no longer be true. */
  protected readonly answer = linkedSignal<Holder, Schemas['Explanation'] | null>({
    source: this.holder,
    computation: () => null,
  });

  protected readonly explain = async () => {
    this.answer.set(null);
    const query = { permission: this.permission(), key: this.key(), scope: this.scope().trim(), mfa: this.mfa() };
    this.answer.set(
      await this.api.get('/v1/tenants/{tenant}/members/{account}/explain', { path: pathOf(this.holder()), query }),
    );
  };
}
