import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MatButton } from '@angular/material/button';

interface Paging {
  pageNumber(): number;
  hasNext(): boolean;
  next(): void;
  previous(): void;
}

@Component({
  selector: 'rc-pager',
  imports: [MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (list().hasNext() || list().pageNumber() > 1) {
      <nav class="pager" [attr.aria-label]="label() + ', pages'">
        <span class="muted grow" aria-live="polite">Page {{ list().pageNumber() }}</span>
        <button
          matButton="outlined"
          disabledInteractive
          [disabled]="list().pageNumber() === 1"
          (click)="list().previous()"
        >
          Previous
        </button>
        <button matButton="outlined" disabledInteractive [disabled]="!list().hasNext()" (click)="list().next()">
          Next
        </button>
      </nav>
    }
  `,
})
export class Pager {
  readonly list = input.required<Paging>();
  readonly label = input.required<string>();
}
