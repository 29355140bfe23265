import { ChangeDetectionStrategy, Component, input, linkedSignal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { UNITS, UNIT_NAMES, type Unit, inLargestUnit } from '../text/duration';
import { Field } from './field';

/** A length of time, as a number and a unit. */
@Component({
  selector: 'rc-duration-field',
  imports: [Field, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-field [name]="name()" [label]="label()" [hint]="hint()">
      <div class="pair">
        @if (unit() !== 'endless') {
          <input type="number" required min="1" step="1" [(ngModel)]="count" />
        }
        <select [attr.aria-label]="label() + ', unit'" [(ngModel)]="unit">
          @for (name of units; track name) {
            <option [value]="name">{{ name }}s</option>
          }
          @if (endless()) {
            <option value="endless">{{ endlessLabel() }}</option>
          }
        </select>
      </div>
    </rc-field>
  `,
  styles: `
    .pair {
      display: flex;
      gap: 8px;
    }
    input {
      flex: 0 0 88px;
      min-width: 0;
    }
  `,
})
export class DurationField {
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly hint = input('');
  /** In seconds. */
  readonly initial = input.required<number>();
  /** Offers a time without end, which is 0 seconds. */
  readonly endless = input(false);
  readonly endlessLabel = input('never expires');

  protected readonly units = UNIT_NAMES;
  protected readonly count = linkedSignal(() => inLargestUnit(this.initial()).count || 1);
  protected readonly unit = linkedSignal<Unit | 'endless'>(() =>
    this.initial() === 0 ? 'endless' : inLargestUnit(this.initial()).unit,
  );

  seconds(): number {
    const unit = this.unit();
    return unit === 'endless' ? 0 : this.count() * UNITS[unit];
  }
}
