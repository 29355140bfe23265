import { ChangeDetectionStrategy, Component, computed, input, model, output, signal } from '@angular/core';
import { SEPARATOR, entriesOf } from '../text/words';
import { Icon } from '../ui/icon';

let nextId = 0;

/**
 * Edits a list of short values, typed or pasted. What is still in the box counts as part of the list, so that an entry
 * is not lost when the form is sent without Enter having been pressed.
 */
@Component({
  selector: 'rc-tag-input',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack tight' },
  template: `
    <input
      #box
      class="mono"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      [attr.aria-label]="label()"
      [attr.list]="suggestions().length > 0 ? listId : null"
      [placeholder]="placeholder()"
      (input)="edit(box)"
      (keydown.enter)="settle(box, $event)"
    />
    <datalist [id]="listId">
      @for (suggestion of suggestions(); track suggestion) {
        <option [value]="suggestion"></option>
      }
    </datalist>
    @if (settled().length > 0) {
      <ul class="tags">
        @for (value of settled(); track $index) {
          <li class="tag mono">
            {{ value }}
            <button type="button" [attr.aria-label]="'Remove ' + value" (click)="remove($index); box.focus()">
              <rc-icon name="close" />
            </button>
          </li>
        }
      </ul>
    }
  `,
})
export class TagInput {
  readonly values = model.required<string[]>();
  readonly label = input<string>();
  readonly placeholder = input('');
  readonly suggestions = input<readonly string[]>([]);
  /** What ends an entry, besides Enter. */
  readonly separator = input(SEPARATOR);
  readonly typed = output<string>();

  protected readonly listId = `tag-suggestions-${nextId++}`;
  /** How many of the last values are still in the box. */
  private readonly drafts = signal(0);
  protected readonly settled = computed(() => this.values().slice(0, this.values().length - this.drafts()));

  protected edit(box: HTMLInputElement): void {
    const settled = this.settled();
    const drafts = [...new Set(entriesOf(box.value, this.separator()))].filter((entry) => !settled.includes(entry));
    this.values.set([...settled, ...drafts]);
    this.drafts.set(drafts.length);
    if (this.separator().test(box.value)) this.settle(box);
    this.typed.emit(box.value);
  }

  protected settle(box: HTMLInputElement, enter?: Event): void {
    // Enter in an empty box sends the form, as it does in any other field.
    if (box.value) enter?.preventDefault();
    box.value = '';
    this.drafts.set(0);
  }

  protected remove(index: number): void {
    this.values.update((values) => values.toSpliced(index, 1));
  }
}
