import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { Subject, debounceTime } from 'rxjs';
import { Icon } from '../ui/icon';

/** The server is asked when typing pauses for this long. */
export const TYPING_PAUSE_MS = 200;

@Component({
  selector: 'rc-search-box',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-icon name="search" />
    <input
      #box
      type="search"
      autocomplete="off"
      [attr.aria-label]="label()"
      [placeholder]="label()"
      [value]="value() ?? ''"
      (input)="typed.next(box.value)"
    />
  `,
  styles: `
    :host {
      position: relative;
      display: block;
      flex: 0 1 320px;
    }
    rc-icon {
      position: absolute;
      top: 10px;
      left: 11px;
      color: var(--muted);
      pointer-events: none;
    }
    input {
      padding-left: 36px;
    }
    @media (width < 720px) {
      :host {
        flex-basis: 100%;
      }
    }
  `,
})
export class SearchBox {
  protected readonly typed = new Subject<string>();

  readonly label = input.required<string>();
  readonly value = input.required<string | undefined>();
  readonly valueChange = outputFromObservable(this.typed.pipe(debounceTime(TYPING_PAUSE_MS)));
}
