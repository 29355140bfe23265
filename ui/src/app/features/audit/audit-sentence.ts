import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { AuditEntry } from '@core/api/types';
import { sentenceOf } from './sentence';

@Component({
  selector: 'rc-audit-sentence',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (run of runs(); track $index) {
      <span [class.name]="run.name">{{ run.text }}</span>
    }
  `,
  styles: `
    :host {
      color: var(--muted);
    }
    .name {
      color: var(--text);
      font-weight: 500;
      overflow-wrap: anywhere;
    }
  `,
})
export class AuditSentence {
  readonly entry = input.required<AuditEntry>();

  protected readonly runs = computed(() => sentenceOf(this.entry()));
}
