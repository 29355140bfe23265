import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Loaded } from '../data/loaded';
import { ErrorState } from './error-state';

/** Stands in for a value that is still loading or failed to load. Once the value is there, it shows nothing. */
@Component({
  selector: 'rc-load-state',
  imports: [ErrorState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (of().loading() && of().value() === undefined) {
      <div class="skeleton" role="progressbar" aria-label="Loading"><span></span><span></span><span></span></div>
    } @else if (of().failure(); as failure) {
      <rc-error-state [failure]="failure" (retry)="of().reload()" />
    }
  `,
})
export class LoadState<Value> {
  readonly of = input.required<Loaded<Value>>();
}
