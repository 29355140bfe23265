import { ChangeDetectionStrategy, Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogContent, MatDialogTitle } from '@angular/material/dialog';
import { Dialog } from '@shared/dialog/dialog';
import type { Dialogs } from '@shared/dialog/dialogs';
import { Copy } from '@shared/ui/copy';

const KINDS = [
  { kind: 'clientId', title: 'Client ID', label: 'the client ID', text: 'Not a secret. It stays on the app’s page.' },
  { kind: 'secret', title: 'Client secret', label: 'the client secret', text: 'The app proves itself with it.' },
  {
    kind: 'linkKey',
    title: 'Link key',
    label: 'the link key',
    text: 'In hex. The app signs assertions and linked requests with it.',
  },
  {
    kind: 'signingSecret',
    title: 'Signing secret',
    label: 'the signing secret',
    text: 'The app checks its tokens with it, once the new key has started to sign.',
  },
  {
    kind: 'webhookSecret',
    title: 'Webhook secret',
    label: 'the webhook secret',
    text: 'Any Standard Webhooks library checks deliveries with it.',
  },
] as const;

type Secrets = Partial<Record<(typeof KINDS)[number]['kind'], string>>;

@Component({
  selector: 'rc-secrets-dialog',
  imports: [Copy, MatButton, MatDialogContent, MatDialogTitle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>{{ data.heading }}</h2>
    <mat-dialog-content>
      <div class="stack">
        <p class="notice" data-tone="warn">A secret is shown only this once. Keep it somewhere safe.</p>
        @for (item of kinds; track item.kind) {
          @if (data.secrets[item.kind]; as value) {
            <div class="stack tight">
              <div>
                <h3>{{ item.title }}</h3>
                <p class="muted small">{{ item.text }}</p>
              </div>
              <rc-copy class="boxed" [label]="item.label" [text]="value" />
            </div>
          }
        }
      </div>
    </mat-dialog-content>
    <div class="dialog-footer">
      <button matButton="filled" (click)="close(true)">Done</button>
    </div>
  `,
})
export class SecretsDialog extends Dialog<{ heading: string; secrets: Secrets }> {
  protected readonly kinds = KINDS;
}

/** Shows what the daemon has just made. If it made nothing, nothing opens. */
export async function showSecrets(dialogs: Dialogs, heading: string, secrets: Secrets): Promise<void> {
  if (!Object.values(secrets).some(Boolean)) return;
  // A stray click beside the dialog must not take a secret away.
  await dialogs.open(SecretsDialog, { heading, secrets }, { width: '600px', disableClose: true });
}
