import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { App, Assignment } from '@core/api/types';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { displayed, needsAssignment } from '../attributes';
import { AssignDialog } from './assign-dialog';
import { ValuesDialog } from './values-dialog';

@Component({
  selector: 'rc-users-tab',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Assigned users" [text]="about()">
      @if (editable()) {
        <button cardAction matButton="outlined" (click)="assign()"><rc-icon name="plus" />Assign user</button>
      }
      <rc-list
        label="Assigned users"
        searchLabel="Search by name or email"
        [list]="users"
        [empty]="{
          icon: 'people',
          heading: 'Nobody is assigned',
          text: closed() ? 'No user can sign in to this app yet.' : 'Every member can use this app all the same.',
        }"
      >
        <ng-container *rcColumn="let user of users; title: 'User'; sort: 'email'">
          <rc-identity
            [name]="user.name"
            [detail]="user.email"
            [link]="access.can('system.users.read') ? ['/system/users', user.id] : undefined"
          />
          @if (user.no_tenant) {
            <p class="muted small">Cannot sign in: not an active member of any tenant that this app serves.</p>
          }
        </ng-container>
        @if (hasAttributes()) {
          <rc-tags *rcColumn="let user of users; title: 'Values'" none="None yet" [values]="valuesOf(user)" />
          <ng-container *rcColumn="let user of users; title: 'State'">
            <rc-status [value]="user.valid ? 'valid' : 'invalid'" />
            @for (problem of problemsOf(user); track $index) {
              <p class="muted small">{{ problem }}</p>
            }
          </ng-container>
        }
        <rc-moment *rcColumn="let user of users; title: 'Assigned'; sort: 'created_at'" [at]="user.created_at" />
        <rc-action-menu *rcColumn="let user of users" [name]="user.email" [actions]="actionsFor(user)" />
      </rc-list>
    </rc-card>
  `,
  styles: `
    rc-identity {
      min-width: 200px;
    }
    rc-tags {
      overflow-wrap: anywhere;
    }
  `,
})
export class UsersTab {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly path = { id: routeParam('id') };

  readonly app = input.required<App>();
  readonly editable = input.required<boolean>();

  protected readonly closed = computed(() => needsAssignment(this.app()));
  protected readonly hasAttributes = computed(() => Object.keys(this.app().attributes).length > 0);
  protected readonly about = computed(() => {
    if (this.hasAttributes()) return 'Only these users get tokens, and only while their values are valid.';
    return this.closed() ? 'Only these users get tokens.' : 'This app is open to all members, assigned or not.';
  });
  protected readonly users = new PagedList({
    sorting: { fields: ['email', 'created_at'], initial: 'email' },
    search: queryParam('q'),
    load: (request) => this.api.get('/v1/apps/{id}/users', { ...request, path: this.path }),
  });

  protected valuesOf({ attributes }: Assignment): string[] {
    return Object.entries(attributes).map(([name, value]) => `${name}: ${displayed(value)}`);
  }

  protected problemsOf({ attributes, problems }: Assignment): string[] {
    // With no values at all, a line for each would only repeat the schema.
    if (Object.keys(attributes).length === 0) return ['The values are missing'];
    return problems.map(({ field, message }) => `${field.replace('attributes.', '')} ${message}`);
  }

  protected async assign(): Promise<void> {
    if (await this.dialogs.open(AssignDialog, this.app())) this.users.reload();
  }

  protected actionsFor(user: Assignment): Action[] {
    const edit = () => this.dialogs.open(ValuesDialog, { app: this.app(), user });
    const after = this.users.reload;
    return [
      { title: 'Edit values', offered: this.editable() && this.hasAttributes(), run: edit, after },
      { title: 'Remove', offered: this.editable(), danger: true, run: () => this.remove(user), after },
    ];
  }

  private remove({ id, name, email }: Assignment): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Remove ${name || email} from ${this.app().name}?`,
      text: 'Their tokens for this app stop working at once, and their values are deleted. They keep their account.',
      submitLabel: 'Remove',
      done: `${email} is no longer assigned`,
      action: () => this.api.delete('/v1/apps/{id}/users/{account}', { path: { ...this.path, account: id } }),
    });
  }
}
