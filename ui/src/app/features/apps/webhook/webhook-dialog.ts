import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';

/** Makes an app's webhook, or changes the URL that it is given. */
@Component({
  selector: 'rc-webhook-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      submitLabel="Save"
      [heading]="data.url ? 'Change the URL' : 'Add a webhook'"
      [text]="data.url ? 'The secret stays, and pending deliveries go to the new URL.' : 'Its secret is shown next.'"
      [action]="save"
    >
      <rc-field
        name="url"
        label="URL"
        hint="A private address, or plain http, needs webhooks.allowed_cidrs in config.yaml."
      >
        <input
          inputmode="url"
          required
          autocomplete="off"
          autocapitalize="off"
          placeholder="https://wiki.example.com/webhook"
          [(ngModel)]="url"
        />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class WebhookDialog extends Dialog<{ id: string; url?: string }, Schemas['Webhook']> {
  private readonly api = inject(Api);

  protected readonly url = signal(this.data.url ?? '');

  protected readonly save = async () => {
    this.close(await this.api.put('/v1/apps/{id}/webhook', { path: { id: this.data.id }, body: { url: this.url() } }));
  };
}
