import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  ElementRef,
  afterEveryRender,
  computed,
  inject,
  input,
} from '@angular/core';
import { type FormField, Submission } from './submission';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

let nextId = 0;

/** A label, a hint and the errors around one control, or with `group` around several. */
@Component({
  selector: 'rc-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '[attr.role]': 'group() ? "group" : null',
    '[attr.aria-labelledby]': 'group() ? id + "-label" : null',
    '(input)': 'submission.clear(name())',
  },
  template: `
    <div class="caption">
      <label [id]="id + '-label'" [attr.for]="group() ? null : id">{{ label() }}</label>
      @if (optional()) {
        <span class="muted small">Optional</span>
      }
    </div>
    <ng-content />
    <div class="notes small" [id]="id + '-notes'">
      @for (message of errors(); track $index) {
        <p class="error" role="alert">{{ message }}</p>
      } @empty {
        <p class="muted">{{ hint() }}</p>
      }
      @if (command()) {
        <p>
          <code>{{ command() }}</code>
        </p>
      }
    </div>
  `,
})
export class Field implements FormField {
  protected readonly submission = inject(Submission);
  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  /** The field of the API whose errors belong here. */
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly hint = input('');
  /** A command that finds the value. It stays when an error takes the place of the hint. */
  readonly command = input('');
  readonly optional = input(false);
  readonly group = input(false);

  protected readonly id = `field-${nextId++}`;
  protected readonly errors = computed(() => this.submission.errors().byField[this.name()] ?? []);

  constructor() {
    this.submission.fields.add(this);
    inject(DestroyRef).onDestroy(() => this.submission.fields.delete(this));
    // The control may sit inside another component and appear late, where a content query would not see it.
    afterEveryRender({ write: () => this.describeControl() });
  }

  complaint(): string {
    return this.controls().find((control) => control.validationMessage)?.validationMessage ?? '';
  }

  focus(): void {
    const controls = this.controls();
    (controls.find((control) => control.validationMessage) ?? controls[0])?.focus();
  }

  private controls(): Control[] {
    return [...this.element.querySelectorAll<Control>('input, select, textarea')];
  }

  private describeControl(): void {
    const [control] = this.controls();
    if (!control || this.group()) return;
    control.id = this.id;
    control.setAttribute('aria-describedby', `${this.id}-notes`);
    control.setAttribute('aria-invalid', String(this.errors().length > 0));
  }
}
