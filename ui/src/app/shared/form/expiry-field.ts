import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Clock } from '@core/clock';
import { DAY, HOUR } from '../text/time';
import { Field } from './field';

const LIFETIMES = new Map([
  ['In 1 hour', HOUR],
  ['In 12 hours', 12 * HOUR],
  ['In 7 days', 7 * DAY],
  ['In 14 days', 14 * DAY],
  ['In 30 days', 30 * DAY],
  ['In 90 days', 90 * DAY],
  ['In 1 year', 365 * DAY],
]);

@Component({
  selector: 'rc-expiry-field',
  imports: [Field],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-field name="expires_at" label="Expires">
      <select #select (change)="choice.set(select.value)">
        <option>Never</option>
        @for (title of titles; track title) {
          <option>{{ title }}</option>
        }
        <option value="custom">At a set time…</option>
      </select>
      @if (choice() === 'custom') {
        <input
          #time
          type="datetime-local"
          aria-label="Date and time"
          required
          max="9999-12-31T00:00"
          (input)="custom.set(time.value)"
        />
      }
    </rc-field>
  `,
})
export class ExpiryField {
  private readonly clock = inject(Clock);

  protected readonly titles = [...LIFETIMES.keys()];
  protected readonly choice = signal('');
  protected readonly custom = signal('');

  /** Read when the form is sent, so that "in 1 hour" counts from then. */
  expiresAt(): string | null {
    if (this.choice() === 'custom') return new Date(this.custom()).toISOString();
    const lifetime = LIFETIMES.get(this.choice());
    return lifetime ? new Date(this.clock.now() + lifetime).toISOString() : null;
  }
}
