import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@core/api/api';
import type { App } from '@core/api/types';
import { Dialogs } from '@shared/dialog/dialogs';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';
import { showSecrets } from '../secrets-dialog';
import { AppSigningKeysCard } from './app-signing-keys-card';
import { LinkKeysCard } from './link-keys-card';

@Component({
  selector: 'rc-credentials-tab',
  imports: [AppSigningKeysCard, Copy, LinkKeysCard, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack loose' },
  template: `
    <rc-card heading="Client" text="What an OpenID Connect or OAuth library asks for.">
      @if (editable()) {
        <button cardAction matButton="outlined" (click)="resetSecret()">Reset secret</button>
      }
      <dl class="facts">
        <dt>Client ID</dt>
        <dd><rc-copy label="the client ID" [text]="app().id" /></dd>
        <dt>Client secret</dt>
        <dd class="muted">Shown once, when it is made</dd>
        <dt>Discovery</dt>
        <dd><rc-copy label="the discovery URL" [text]="discovery" /></dd>
      </dl>
    </rc-card>
    <rc-app-signing-keys-card [editable]="editable()" />
    <rc-link-keys-card [editable]="editable()" />
  `,
})
export class CredentialsTab {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  readonly app = input.required<App>();
  readonly editable = input.required<boolean>();

  protected readonly discovery = this.api.url('/.well-known/openid-configuration');

  protected async resetSecret(): Promise<void> {
    const { id, name } = this.app();
    let secret: string | undefined;
    await this.dialogs.confirm({
      heading: `Reset the secret of ${name}?`,
      text: 'The old secret and the app’s access tokens stop working at once.',
      submitLabel: 'Reset secret',
      done: 'Secret reset',
      action: async () => ({ secret } = await this.api.post('/v1/apps/{id}/secret', { path: { id } })),
    });
    await showSecrets(this.dialogs, 'Copy the new secret', { secret });
  }
}
