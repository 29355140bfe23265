import { ChangeDetectionStrategy, Component, computed, input, model, signal } from '@angular/core';
import type { Loaded } from '../data/loaded';
import { counted } from '../text/words';
import { LoadState } from '../ui/load-state';
import { Choice } from './choice';

export interface Option {
  name: string;
  /** What is selected, if not the name. */
  id?: string;
  text: string;
  locked: boolean;
}

/** With more options than this, the list gets a search box. */
const SEARCH_FROM = 8;
/** A policy may have thousands of permissions. Beyond this many, only what is ticked is drawn. */
const SHOWN = 200;

/** Checkboxes for some of many things, such as roles, groups or permissions. */
@Component({
  selector: 'rc-choice-list',
  imports: [Choice, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (searchable()) {
      <input
        #box
        type="search"
        [attr.aria-label]="'Search ' + noun() + 's'"
        [placeholder]="'Search ' + noun() + 's'"
        (input)="search.set(box.value)"
        (keydown.enter)="$event.preventDefault()"
      />
    }
    <div class="choices">
      <rc-load-state [of]="of()" />
      @for (option of shown(); track keyOf(option)) {
        <rc-choice
          [label]="option.name"
          [text]="option.text"
          [disabled]="option.locked"
          [checked]="ticked().has(keyOf(option))"
          (checkedChange)="toggle(keyOf(option), $event)"
        />
      } @empty {
        @if (of().value()) {
          <p class="choice muted">{{ search() ? 'No ' + noun() + ' matches.' : none() }}</p>
        }
      }
    </div>
    @if (matching().length - shown().length; as hidden) {
      <p class="muted small">Search to find {{ counted(hidden, 'more ' + noun()) }}.</p>
    }
  `,
})
export class ChoiceList<Value> {
  readonly selected = model.required<string[]>();
  readonly options = input.required<readonly Option[]>();
  /** What the options are made from, for its loading and error state. */
  readonly of = input.required<Loaded<Value>>();
  readonly noun = input.required<string>();
  /** What to say when there are no options. */
  readonly none = input('');
  readonly alwaysSearchable = input(false);

  protected readonly counted = counted;
  protected readonly search = signal('');
  protected readonly ticked = computed(() => new Set(this.selected()));
  protected readonly searchable = computed(() => this.alwaysSearchable() || this.options().length > SEARCH_FROM);
  protected readonly matching = computed(() => {
    const search = this.search().trim().toLowerCase();
    return this.options().filter(({ name, text }) => `${name} ${text}`.toLowerCase().includes(search));
  });
  protected readonly shown = computed(() =>
    this.matching().filter((option, index) => index < SHOWN || this.ticked().has(this.keyOf(option))),
  );

  protected keyOf(option: Option): string {
    return option.id ?? option.name;
  }

  protected toggle(value: string, checked: boolean): void {
    this.selected.update((values) => (checked ? [...values, value] : values.filter((other) => other !== value)));
  }
}
