import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { Failure } from '@core/api/failure';
import { EmptyState } from './empty-state';

@Component({
  selector: 'rc-error-state',
  imports: [EmptyState, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'alert' },
  template: `
    <rc-empty-state icon="alert" [heading]="heading()" [text]="failure().message">
      <div class="stack tight centered">
        <button matButton="outlined" type="button" (click)="retry.emit()">Try again</button>
        @if (failure().problem.request_id; as id) {
          <span class="muted small"
            >Request <code>{{ id }}</code></span
          >
        }
      </div>
    </rc-empty-state>
  `,
})
export class ErrorState {
  readonly failure = input.required<Failure>();
  readonly heading = input('This could not be loaded');
  readonly retry = output();
}
