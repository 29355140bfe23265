import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import type { App, Assignment } from '@core/api/types';
import { Field } from '@shared/form/field';
import { attributesOf, displayed, textOf, valueOf } from '../attributes';

/** One required field for each attribute of an app. */
@Component({
  selector: 'rc-value-fields',
  imports: [Field, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @for (field of fields(); track field.name) {
      <rc-field [name]="'attributes.' + field.name" [label]="field.name" [hint]="field.hint">
        @switch (field.kind) {
          @case ('string') {
            <input required autocomplete="off" [(ngModel)]="field.text" />
          }
          @case ('integer') {
            <input
              #box
              type="number"
              step="1"
              required
              [defaultValue]="field.initial"
              (input)="field.text.set(box.value)"
            />
          }
          @default {
            <select required [(ngModel)]="field.text">
              <option value="" disabled>Choose…</option>
              @if (field.kind === 'boolean') {
                <option value="true">Yes</option>
                <option value="false">No</option>
              }
              @for (choice of field.choices; track $index) {
                <option [value]="choice">{{ choice }}</option>
              }
            </select>
          }
        }
      </rc-field>
    }
  `,
})
export class ValueFields {
  readonly schema = input.required<App['attributes']>();
  readonly stored = input<Assignment['attributes']>({});

  protected readonly fields = computed(() => {
    const stored = new Map(Object.entries(this.stored()));
    return attributesOf(this.schema()).map((attribute) => {
      const value = stored.get(attribute.name);
      const initial = textOf(attribute, value);
      const hint = value !== undefined && !initial ? `It was “${displayed(value)}”, which no longer fits.` : '';
      return { ...attribute, initial, hint, text: signal(initial) };
    });
  });

  values(): Assignment['attributes'] {
    return Object.fromEntries(this.fields().map((field) => [field.name, valueOf(field, field.text())]));
  }
}
