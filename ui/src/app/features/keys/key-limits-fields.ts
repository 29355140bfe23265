import { ChangeDetectionStrategy, Component, input, signal, viewChild } from '@angular/core';
import type { Schemas } from '@core/api/types';
import { AllowListField } from '@shared/form/allow-list-field';
import { ExpiryField } from '@shared/form/expiry-field';
import { LimitField } from '@shared/form/limit-field';

/** The fields that the forms for a key and for a trust share. */
@Component({
  selector: 'rc-key-limits-fields',
  imports: [AllowListField, ExpiryField, LimitField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <rc-expiry-field />
    <rc-limit-field
      name="permissions"
      label="Limit"
      [text]="'Otherwise the ' + holder() + ' can do all that its account can.'"
      [(limit)]="permissions"
    />
    <rc-allow-list-field [(ranges)]="ranges" />
  `,
})
export class KeyLimitsFields {
  private readonly expiry = viewChild.required(ExpiryField);

  readonly holder = input.required<'key' | 'workload'>();

  protected readonly permissions = signal<string[] | null>(null);
  protected readonly ranges = signal<string[]>([]);

  limits(): Pick<Schemas['NewKey'], 'expires_at' | 'permissions' | 'allowed_cidrs'> {
    return { expires_at: this.expiry().expiresAt(), permissions: this.permissions(), allowed_cidrs: this.ranges() };
  }
}
