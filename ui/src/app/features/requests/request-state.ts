import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { AccessRequest } from '@core/api/types';
import { Clock } from '@core/clock';
import { Moment } from '@shared/ui/moment';
import { Status } from '@shared/ui/status';

/** What became of a request: who answered and what they said, or how long it still waits. */
@Component({
  selector: 'rc-request-state',
  imports: [Moment, Status],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-status [value]="request().state" />
    @if (request().state === 'pending') {
      <p class="muted small">Expires <rc-moment [at]="request().expires_at" /></p>
    } @else if (request().state === 'approved' || request().state === 'denied') {
      <p class="muted small">By {{ request().decided_by }}{{ request().note && ': “' + request().note + '”' }}</p>
    } @else if (request().state === 'revoked') {
      <p class="muted small">Approved by {{ request().decided_by }}, and taken away early</p>
    }
    @if (end(); as end) {
      <p class="muted small">{{ end.passed ? 'The time ran out' : 'The time runs out' }} <rc-moment [at]="end.at" /></p>
    }
  `,
})
export class RequestState {
  private readonly clock = inject(Clock);

  readonly request = input.required<AccessRequest>();

  protected readonly end = computed(() => {
    const { state, decided_at, duration } = this.request();
    if (state !== 'approved' || !decided_at) return null;
    const end = Date.parse(decided_at) + duration * 1000;
    return { at: new Date(end).toISOString(), passed: end <= this.clock.now() };
  });
}
