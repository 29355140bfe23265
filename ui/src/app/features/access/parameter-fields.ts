import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import type { Role } from '@core/api/types';
import { Field } from '@shared/form/field';

/** A field for each value that a grant of a role needs. */
@Component({
  selector: 'rc-parameter-fields',
  imports: [Field],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @for (parameter of parameters(); track parameter.key) {
      <rc-field [name]="'params.' + parameter.name" [label]="parameter.name" [hint]="'Must match ' + parameter.pattern">
        <input #value required autocomplete="off" (input)="setValue(parameter.name, value.value)" />
      </rc-field>
    }
  `,
})
export class ParameterFields {
  readonly role = input.required<Pick<Role, 'name' | 'params'> | undefined>();

  private readonly roleName = computed(() => this.role()?.name ?? '');
  /** The key has the role in it, so that another role starts with empty fields. */
  protected readonly parameters = computed(() =>
    Object.entries(this.role()?.params ?? {}).map(([name, pattern]) => ({
      name,
      pattern,
      key: `${this.roleName()} ${name}`,
    })),
  );
  readonly values = linkedSignal<string, Record<string, string>>({ source: this.roleName, computation: () => ({}) });

  protected setValue(name: string, value: string): void {
    this.values.update((values) => ({ ...values, [name]: value }));
  }
}
