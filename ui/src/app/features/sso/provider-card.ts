import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import type { Connection } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Dialogs } from '@shared/dialog/dialogs';
import { UI } from '@shared/ui';
import { isReady } from './connection';
import { OidcDialog } from './oidc-dialog';
import { SamlDialog } from './saml-dialog';

@Component({
  selector: 'rc-provider-card',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let shown = connection();
    <rc-card heading="From your provider" [text]="ready() ? '' : 'Nobody can sign in until you enter its values.'">
      <button cardAction [matButton]="ready() ? 'outlined' : 'filled'" (click)="edit()">
        {{ ready() ? 'Edit values' : 'Enter values' }}
      </button>
      @if (ready()) {
        <dl class="facts">
          <dt>Issuer</dt>
          <dd class="mono">{{ shown.issuer }}</dd>
          @if (shown.type === 'oidc') {
            <dt>Client ID</dt>
            <dd class="mono">{{ shown.client_id }}</dd>
            <dt>Client secret</dt>
            <dd>Saved, and never shown</dd>
          } @else {
            <dt>Metadata</dt>
            @if (shown.metadata_url) {
              <dd class="mono">{{ shown.metadata_url }}</dd>
            } @else {
              <dd>From a file. Enter a new one before the last certificate expires.</dd>
            }
            <dt>Certificates</dt>
            <dd>
              @for (end of shown.certificates_expire_at; track $index) {
                <p>Expiry: <rc-moment [at]="end" /></p>
              }
            </dd>
          }
        </dl>
      }
    </rc-card>
  `,
})
export class ProviderCard {
  private readonly dialogs = inject(Dialogs);
  private readonly tenant = routeParam('tenant');

  readonly connection = input.required<Connection>();
  readonly saved = output<Connection>();

  protected readonly ready = computed(() => isReady(this.connection()));

  protected async edit(): Promise<void> {
    const data = { tenant: this.tenant, connection: this.connection() };
    const saved = await this.dialogs.open(data.connection.type === 'oidc' ? OidcDialog : SamlDialog, data);
    if (saved) this.saved.emit(saved);
  }
}
