import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { User } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, ActionMenu } from '@shared/list/action-menu';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';
import type { KeyStore } from '../keys/key-store';
import { KeysCard } from '../keys/keys-card';
import { UserDialog } from './user-dialog';
import { UserTenantsCard } from './user-tenants-card';

@Component({
  selector: 'rc-user-page',
  imports: [ActionMenu, Copy, KeysCard, RouterLink, UI, UserTenantsCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let user = loaded.value();
    <rc-page-header parent="Users" [heading]="user ? user.name || user.email : 'User'">
      @if (user && access.can('system.audit.read')) {
        <a matButton="outlined" routerLink="/system/audit" [queryParams]="{ actor: user.email }">View activity</a>
      }
      @if (user && editable()) {
        <button matButton="outlined" (click)="edit(user)">Edit</button>
        <rc-action-menu [name]="user.email" [actions]="actionsFor(user)" />
      }
    </rc-page-header>
    <rc-load-state [of]="loaded" />
    @if (user) {
      <div class="stack loose">
        <rc-card heading="Details">
          <dl class="facts">
            <dt>Email</dt>
            <dd>{{ user.email }}</dd>
            <dt>Username</dt>
            <dd [class.muted]="!user.username">{{ user.username || 'None' }}</dd>
            <dt>Status</dt>
            <dd><rc-status [value]="user.status" /></dd>
            <dt>Password</dt>
            <dd>{{ user.has_password ? 'Set' : 'Not chosen yet' }}</dd>
            <dt>Second factor</dt>
            <dd>{{ user.has_factor ? 'Set up' : 'None' }}</dd>
            <dt>Last sign-in</dt>
            <dd><rc-moment [at]="user.last_sign_in_at" /></dd>
            <dt>Account ID</dt>
            <dd><rc-copy label="the account ID" [text]="user.id" /></dd>
          </dl>
        </rc-card>
        <rc-user-tenants-card [user]="user.id" />
        <rc-keys-card [store]="keyStore" [editable]="editable()" [creatable]="!isSelf" [showsTenant]="true" />
      </div>
    }
  `,
})
export class UserPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly path = { id: routeParam('id') };

  protected readonly isSelf = this.path.id === this.access.me().id;
  protected readonly editable = computed(() => this.access.can('system.users.write'));
  protected readonly loaded = new Loaded((signal) => this.api.get('/v1/users/{id}', { path: this.path, signal }));
  protected readonly keyStore: KeyStore = {
    about: 'Whoever has the key acts as this user, in one tenant.',
    asksTenant: true,
    list: (request) => this.api.get('/v1/users/{id}/keys', { ...request, path: this.path }),
    create: ({ key, tenant }) => this.api.post('/v1/users/{id}/keys', { path: this.path, body: { ...key, tenant } }),
    revoke: (key, query) => this.api.delete('/v1/users/{id}/keys/{key}', { path: { ...this.path, key }, query }),
  };

  protected async edit(user: User): Promise<void> {
    const saved = await this.dialogs.open(UserDialog, user);
    if (saved) this.loaded.value.set(saved);
  }

  protected actionsFor(user: User): Action[] {
    if (this.isSelf) return [];
    const enable = () => this.toasts.attempt(() => this.setStatus('active'), 'User enabled');
    const backToList = () => void this.router.navigate(['/system/users']);
    return [
      { title: 'Disable', offered: user.status === 'active', run: () => this.disable(user) },
      { title: 'Enable', offered: user.status !== 'active', run: enable },
      {
        title: 'Reset second factors',
        offered: user.has_factor === true,
        run: () => this.resetFactors(user),
        after: this.loaded.reload,
      },
      { title: 'Delete', offered: true, danger: true, run: () => this.delete(user), after: backToList },
    ];
  }

  private async setStatus(status: User['status']): Promise<void> {
    this.loaded.value.set(await this.api.patch('/v1/users/{id}', { path: this.path, body: { status } }));
  }

  private disable({ email }: User): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Disable ${email}?`,
      text: 'They are signed out everywhere, and their keys stop working until you enable them again.',
      submitLabel: 'Disable',
      done: 'User disabled',
      action: () => this.setStatus('disabled'),
    });
  }

  private resetFactors({ email }: User): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Reset the second factors of ${email}?`,
      text:
        'Make sure that it is really they who ask: their password alone will sign them in. ' +
        'They lose their factors, recovery codes, sessions, personal keys and consents.',
      submitLabel: 'Reset',
      done: 'Second factors reset',
      action: () => this.api.delete('/v1/users/{id}/factors', { path: this.path }),
    });
  }

  private delete({ email }: User): Promise<boolean> {
    return this.dialogs.confirm({
      heading: 'Delete this user?',
      text: 'Their memberships, sessions and keys are deleted in every tenant. This cannot be undone.',
      typed: email,
      submitLabel: 'Delete user',
      done: 'User deleted',
      action: () => this.api.delete('/v1/users/{id}', { path: this.path }),
    });
  }
}
