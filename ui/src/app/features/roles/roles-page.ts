import { ChangeDetectionStrategy, Component, computed, inject, viewChild } from '@angular/core';
import { RouterLink } from '@angular/router';
import { isCustom } from '@core/abilities';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { queryParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { LIST } from '@shared/list';
import { Pager } from '@shared/list/pager';
import { SearchBox } from '@shared/list/search-box';
import { durationText } from '@shared/text/duration';
import { counted, listed } from '@shared/text/words';
import { UI } from '@shared/ui';
import { CustomRolesCard } from './custom-roles-card';
import { PolicyNotices } from './policy-notices';

/** A policy may have 2,000 roles and 20,000 permissions, so the matrix pages both ways. */
const ROLES_A_PAGE = 9;

@Component({
  selector: 'rc-roles-page',
  imports: [CustomRolesCard, LIST, Pager, PolicyNotices, RouterLink, SearchBox, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header
      heading="Roles"
      text="What each role allows. The roles of the policy are the same in every tenant."
    />
    <div class="stack loose">
      <rc-policy-notices [detailed]="true" />
      <rc-custom-roles-card (changed)="roles.reload()" />
      <div class="stack">
        @if (roles.hasNext() || roles.pageNumber() > 1 || roles.search()) {
          <div class="row">
            <rc-search-box label="Search roles" [value]="roles.search()" (valueChange)="roles.search.set($event)" />
            <rc-pager class="grow bare" label="Roles" [list]="roles" />
          </div>
        }
        <rc-load-state [of]="roles.page" />
        <ul class="columns" aria-label="Roles">
          @for (role of cards(); track role.name) {
            <li class="sheet">
              <div class="row">
                <h2>{{ role.name }}</h2>
                @if (role.default) {
                  <span class="badge">Default</span>
                }
              </div>
              <p class="grow">{{ role.description }}</p>
              <p class="muted small">{{ role.summary }}</p>
            </li>
          }
        </ul>
        @if (roles.page.value()?.items?.length === 0) {
          <rc-empty-state class="sheet" icon="shield" heading="No role matches" text="Try other words." />
        }
      </div>

      <rc-list
        label="Permissions by role"
        searchLabel="Search permissions"
        [wide]="true"
        [list]="permissions"
        [empty]="{ icon: 'shield', heading: 'No permissions', text: 'The policy declares none.' }"
      >
        <div *rcColumn="let permission of permissions; title: 'Permission'" class="permission">
          @if (access.can('members.read')) {
            <a
              class="mono"
              title="See who holds it"
              routerLink="../holders"
              [queryParams]="{ permission: permission.name }"
              >{{ permission.name }}</a
            >
          } @else {
            <code>{{ permission.name }}</code>
          }
          <p class="muted small">{{ permission.description }}</p>
          @if (permission.mfa) {
            <span class="badge" data-tone="warn">Needs a second factor</span>
          }
        </div>
        @for (role of columns(); track role.name) {
          <ng-container *rcColumn="let permission of permissions; title: role.name">
            @if (role.holds.has(permission.name)) {
              <rc-icon class="held" name="check" label="Yes" />
            } @else {
              <span class="lacks" role="img" aria-label="No"></span>
            }
          </ng-container>
        }
      </rc-list>
    </div>
  `,
  styles: `
    .columns {
      --column: 260px;
      align-items: stretch;
      gap: 12px;
    }
    li {
      display: flex;
      flex-direction: column;
      gap: 2px;
      padding: 12px 16px;
    }
    h2 {
      overflow-wrap: anywhere;
    }
    .permission {
      min-width: 170px;
      overflow-wrap: anywhere;
    }
    .permission a {
      color: inherit;
      text-decoration: none;
    }
    .permission a:hover {
      text-decoration: underline;
    }
    .held {
      padding: 2px;
      border-radius: 6px;
      background: var(--accent-soft);
      color: var(--accent);
    }
    .lacks {
      display: inline-block;
      width: 8px;
      border-top: 1.5px solid var(--line-strong);
      vertical-align: middle;
    }
  `,
})
export class RolesPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly custom = viewChild.required(CustomRolesCard);

  protected readonly roles = new PagedList({
    pageSize: ROLES_A_PAGE,
    search: queryParam('role'),
    load: (request) => this.api.get('/v1/roles', request),
  });
  protected readonly permissions = new PagedList({
    pageSize: 50,
    search: queryParam('q'),
    load: async (request) => {
      const page = await this.api.get('/v1/permissions', request);
      // People come to see the permissions of their own services, which the daemon's would push out of sight.
      return { ...page, items: page.items.toSorted((a, b) => Number(a.builtin) - Number(b.builtin)) };
    },
  });

  protected readonly columns = computed(() =>
    this.roles
      .items()
      .filter((role) => !this.isForeign(role.name))
      .map((role) => {
        const parameters = Object.keys(role.params);
        const facts = [
          counted(role.permissions.length, 'permission'),
          role.includes.length > 0 && `includes ${listed(role.includes)}`,
          parameters.length > 0 && `granted with ${listed(parameters)}`,
          role.max_request && `can be asked for, up to ${durationText(role.max_request)}`,
        ];
        return { ...role, holds: new Set(role.permissions), summary: facts.filter(Boolean).join(' · ') };
      }),
  );

  /** Custom roles have a table of their own above. */
  protected readonly cards = computed(() =>
    this.columns().filter(({ name }) => !(isCustom(name) && this.custom().allowed())),
  );

  /** The list has the custom roles of the token's tenant, which a visitor from `system` is not looking at. */
  private isForeign(role: string): boolean {
    return this.access.visited() !== null && isCustom(role) && this.custom().allowed();
  }
}
