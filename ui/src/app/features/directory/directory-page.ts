import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api } from '@core/api/api';
import { toFailure } from '@core/api/failure';
import type { Directory } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { UI } from '@shared/ui';
import { DirectoryCard } from './directory-card';
import { DirectoryDialog } from './directory-dialog';
import { DirectoryRequestsCard } from './directory-requests-card';
import { ReplaceTokenDialog } from './replace-token-dialog';
import { TokenDialog } from './token-dialog';

const ROUTE = '/v1/tenants/{tenant}/directory';

@Component({
  selector: 'rc-directory-page',
  imports: [DirectoryCard, DirectoryRequestsCard, RouterLink, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let directory = loaded.value();
    <rc-page-header
      heading="Directory sync"
      text="Entra ID or Okta creates members, keeps groups and turns people off, by SCIM."
    >
      @if (directory) {
        <button matButton="outlined" (click)="turnOff()">Turn off</button>
      }
    </rc-page-header>
    <rc-load-state [of]="loaded" />
    @if (directory) {
      <div class="stack loose">
        <rc-directory-card [directory]="directory">
          <button matButton="outlined" (click)="edit(directory)">Edit addresses</button>
          <button matButton="outlined" (click)="replaceToken()">Replace token</button>
        </rc-directory-card>
        <rc-directory-requests-card (refreshed)="loaded.reload()" />
      </div>
    } @else if (directory === null) {
      <rc-empty-state
        class="sheet"
        icon="sync"
        heading="Directory sync is off"
        text="Verify your domains first. People in them become members at once, and anyone else gets an invitation."
      >
        <a matButton="outlined" routerLink="../sso">Go to domains</a>
        <button matButton="filled" (click)="edit()">Turn on</button>
      </rc-empty-state>
    }
  `,
})
export class DirectoryPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly tenant = routeParam('tenant');

  /** Null while sync is off. */
  protected readonly loaded = new Loaded((signal) =>
    this.api.get(ROUTE, { path: { tenant: this.tenant }, signal }).catch((error: unknown) => {
      if (toFailure(error).problem.status === 404) return null;
      throw error;
    }),
  );

  protected async edit(directory?: Directory): Promise<void> {
    await this.show(await this.dialogs.open(DirectoryDialog, { tenant: this.tenant, directory }));
  }

  protected async replaceToken(): Promise<void> {
    await this.show(await this.dialogs.open(ReplaceTokenDialog, this.tenant));
  }

  protected async turnOff(): Promise<void> {
    const done = await this.dialogs.confirm({
      heading: 'Turn directory sync off?',
      text: 'The token stops working, so people who are turned off in the directory keep their access here. Members and groups stay, and can be changed by hand again.',
      submitLabel: 'Turn off',
      done: 'Directory sync is off',
      action: () => this.api.delete(ROUTE, { path: { tenant: this.tenant } }),
    });
    if (done) this.loaded.value.set(null);
  }

  private async show(saved: Directory | undefined): Promise<void> {
    if (!saved) return;
    const { token, ...directory } = saved;
    this.loaded.value.set(directory);
    // A stray click beside the dialog must not take the token away.
    if (token) await this.dialogs.open(TokenDialog, { url: saved.url, token }, { width: '600px', disableClose: true });
    else this.toasts.show('Addresses saved');
  }
}
