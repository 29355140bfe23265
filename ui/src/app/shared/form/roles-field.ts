import {
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  afterRenderEffect,
  computed,
  inject,
  input,
  model,
  signal,
} from '@angular/core';
import { Access } from '@core/access';
import { loadRoles } from '../data/role-catalogue';
import { LoadState } from '../ui/load-state';
import { Choice } from './choice';
import { Field } from './field';
import { roleOptions } from './role-options';

/** With more roles than this, the list gets a search box. */
const SEARCH_FROM = 8;

@Component({
  selector: 'rc-roles-field',
  imports: [Choice, Field, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-field name="roles" label="Roles" [group]="true" [hint]="hint()">
      @if (searchable()) {
        <input
          #box
          type="search"
          aria-label="Search roles"
          placeholder="Search roles"
          (input)="search.set(box.value)"
          (keydown.enter)="$event.preventDefault()"
        />
      }
      <div class="choices">
        <rc-load-state [of]="roles" />
        @for (option of shown(); track option.name) {
          <rc-choice
            [label]="option.name"
            [text]="option.text"
            [disabled]="option.locked"
            [checked]="selected().includes(option.name)"
            (checkedChange)="toggle(option.name, $event)"
          />
        } @empty {
          @if (roles.value()) {
            <p class="choice muted">{{ search() ? 'No role matches.' : 'There is no role that you may give.' }}</p>
          }
        }
      </div>
    </rc-field>
  `,
})
export class RolesField {
  private readonly access = inject(Access);

  readonly selected = model.required<string[]>();
  /** The roles that the account has now. */
  readonly held = input<readonly string[]>([]);
  /** Says which role an empty choice leads to, where it leads to one. */
  readonly fallsBackToDefault = input(false);
  /** For a dialog with no other field: it opens before the roles have loaded, with nothing yet to focus. */
  readonly focusWhenLoaded = input(false);

  protected readonly roles = loadRoles();
  protected readonly search = signal('');
  private readonly options = computed(() => {
    const roles = this.roles.value();
    return roles ? roleOptions(roles, this.held(), this.access.delegable()) : [];
  });
  protected readonly searchable = computed(() => this.options().length > SEARCH_FROM);
  protected readonly shown = computed(() => {
    const search = this.search().trim().toLowerCase();
    return this.options().filter(({ name, text }) => `${name} ${text}`.toLowerCase().includes(search));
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

  protected toggle(role: string, checked: boolean): void {
    this.selected.update((roles) => (checked ? [...roles, role] : roles.filter((name) => name !== role)));
  }
}
