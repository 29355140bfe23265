import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** Marks a member or a group if the tenant's directory decides on it. */
@Component({
  selector: 'rc-managed-badge',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (of().managed) {
      <span class="badge" title="The directory manages it">Managed</span>
    }
  `,
})
export class ManagedBadge {
  readonly of = input.required<{ managed?: boolean }>();
}
