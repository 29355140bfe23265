import { ChangeDetectionStrategy, Component } from '@angular/core';

/** Marks a member or a group that the tenant's directory decides on. */
@Component({
  selector: 'rc-managed-badge',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'badge', title: 'The directory manages it' },
  template: `Managed`,
})
export class ManagedBadge {}
