import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Access } from '@core/access';
import type { Schemas } from '@core/api/types';
import { routeParam } from '@core/routing';

/** The groups of an account. Each leads to its page, for those who may open it. */
@Component({
  selector: 'rc-group-links',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'tags' },
  template: `
    @for (group of groups(); track group.id) {
      @if (access.can('members.read')) {
        <a class="tag" [routerLink]="['/t', tenant, 'groups', group.id]">{{ group.name }}</a>
      } @else {
        <span class="tag">{{ group.name }}</span>
      }
    } @empty {
      <span class="muted">None</span>
    }
  `,
})
export class GroupLinks {
  protected readonly access = inject(Access);
  protected readonly tenant = routeParam('tenant');

  readonly groups = input.required<readonly Schemas['GroupName'][]>();
}
