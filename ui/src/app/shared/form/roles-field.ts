import {
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  afterRenderEffect,
  computed,
  inject,
  input,
  model,
} from '@angular/core';
import { Access } from '@core/access';
import { loadRoles } from '../data/role-catalogue';
import { ChoiceList } from './choice-list';
import { Field } from './field';
import { roleOptions } from './role-options';

@Component({
  selector: 'rc-roles-field',
  imports: [ChoiceList, Field],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-field name="roles" [label]="label()" [group]="true" [hint]="hint()">
      <rc-choice-list
        noun="role"
        none="There is no role that you may give."
        [of]="roles"
        [options]="options()"
        [(selected)]="selected"
      />
    </rc-field>
  `,
})
export class RolesField {
  private readonly access = inject(Access);

  readonly selected = model.required<string[]>();
  readonly label = input('Roles');
  /** The roles that the account has now. */
  readonly held = input<readonly string[]>([]);
  /** Says which role an empty choice leads to, where it leads to one. */
  readonly fallsBackToDefault = input(false);
  /** For a dialog with no other field: it opens before the roles have loaded, with nothing yet to focus. */
  readonly focusWhenLoaded = input(false);

  protected readonly roles = loadRoles();
  protected readonly options = computed(() => {
    const roles = this.roles.value() ?? [];
    const delegable = roles.map((role) => role.name).filter((name) => this.access.canDelegate(name));
    return this.roles.value() ? roleOptions(roles, this.held(), delegable) : [];
  });
  protected readonly hint = computed(() => {
    const fallback = this.fallsBackToDefault() && this.roles.value()?.find((role) => role.default);
    return fallback ? `If you choose none, they get “${fallback.name}”.` : '';
  });

  constructor() {
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      if (this.focusWhenLoaded() && this.roles.value()) element.querySelector<HTMLElement>('input:enabled')?.focus();
    });
  }
}
