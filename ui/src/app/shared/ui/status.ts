import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { capitalized, spaced } from '../text/words';

/** Any other state is grey, including one that a later daemon adds. */
const TONES: Partial<Record<string, 'good' | 'warn' | 'bad'>> = {
  accepted: 'good',
  active: 'good',
  approved: 'good',
  delivered: 'good',
  ready: 'good',
  valid: 'good',
  verified: 'good',
  incomplete: 'warn',
  next: 'warn',
  pending: 'warn',
  suspended: 'warn',
  unverified: 'warn',
  denied: 'bad',
  disabled: 'bad',
  failed: 'bad',
  invalid: 'bad',
  void: 'bad',
};

@Component({
  selector: 'rc-status',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'badge', '[attr.data-tone]': 'tone()' },
  template: `{{ title() }}`,
})
export class Status {
  readonly value = input.required<string>();

  protected readonly tone = computed(() => TONES[this.value()]);
  protected readonly title = computed(() => capitalized(spaced(this.value())));
}
