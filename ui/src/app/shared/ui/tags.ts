import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';

/** Short values such as roles, permissions or addresses. A long list starts folded. */
@Component({
  selector: 'rc-tags',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'tags' },
  template: `
    @for (value of unfolded() ? values() : values().slice(0, max()); track $index) {
      <span class="tag">{{ value }}</span>
    } @empty {
      <span class="muted">{{ none() }}</span>
    }
    @if (values().length > max()) {
      <button type="button" class="link small" [attr.aria-expanded]="unfolded()" (click)="unfolded.set(!unfolded())">
        {{ unfolded() ? 'Show fewer' : values().length - max() + ' more' }}
      </button>
    }
  `,
})
export class Tags {
  readonly values = input.required<readonly string[]>();
  /** What an empty list means. */
  readonly none = input('None');
  readonly max = input(4);

  protected readonly unfolded = signal(false);
}
