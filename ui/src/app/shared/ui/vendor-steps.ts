import { ChangeDetectionStrategy, Component, input, linkedSignal } from '@angular/core';

/** The steps to take in another product, by its name. */
export type Steps = Readonly<Record<string, readonly string[]>>;

/** Numbered steps, for the product that the user chooses. */
@Component({
  selector: 'rc-vendor-steps',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack tight' },
  template: `
    <label class="row">
      <strong>Steps for</strong>
      <select #select (change)="chosen.set(select.value)">
        @for (vendor of vendorsOf(steps()); track vendor) {
          <option [value]="vendor" [selected]="vendor === chosen()">{{ vendor }}</option>
        }
      </select>
    </label>
    <ol>
      @for (step of steps()[chosen()]; track step) {
        <li>{{ step }}</li>
      }
    </ol>
  `,
  styles: `
    select {
      width: auto;
    }
    ol {
      padding-left: 20px;
      list-style: decimal;
    }
    li + li {
      margin-top: 4px;
    }
  `,
})
export class VendorSteps {
  readonly steps = input.required<Steps>();

  protected readonly vendorsOf = Object.keys;
  protected readonly chosen = linkedSignal(() => Object.keys(this.steps())[0] ?? '');
}
