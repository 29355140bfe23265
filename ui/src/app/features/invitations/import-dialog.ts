import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { Loaded } from '@shared/data/loaded';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { RolesField } from '@shared/form/roles-field';
import { counted } from '@shared/text/words';
import { UI } from '@shared/ui';
import { loadGroups } from '../groups/group-catalogue';
import { ImportPreview } from './import-preview';

/** Its data is the tenant. The server reads the file both times, so the preview cannot differ from the result. */
@Component({
  selector: 'rc-import-dialog',
  imports: [FORM, ImportPreview, RolesField, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Invite from a CSV file"
      text="Nothing is sent until you have seen the preview."
      [submitLabel]="submitLabel()"
      [blocked]="sendable() === 0"
      [action]="send"
    >
      <rc-field
        name="file"
        label="CSV file"
        hint="It has the columns email, roles and, if you like, groups. An export of your directory or address book works too."
      >
        <!-- Emptying the choice first lets the same file be chosen again after it was corrected. -->
        <input
          #chooser
          type="file"
          accept=".csv,.tsv,.txt,text/csv"
          (click)="chooser.value = ''"
          (change)="file.set(chooser.files?.item(0) ?? null)"
        />
      </rc-field>
      @if (file()) {
        <rc-roles-field label="Roles for rows that have none" [fallsBackToDefault]="true" [(selected)]="roles" />
      }
      @if (!file()) {
        <pre class="notice">{{ example }}</pre>
      } @else if (preview.failure(); as failure) {
        <div class="notice" data-tone="bad" role="alert">
          <p>{{ failure.message }}</p>
          @for (error of failure.fields; track $index) {
            <p class="small">{{ error.line ? 'Line ' + error.line + ': ' : '' }}{{ error.message }}</p>
          }
        </div>
      } @else if (preview.value(); as batch) {
        <rc-import-preview [batch]="batch" [groups]="groups.value()" />
      } @else {
        <rc-load-state [of]="preview" />
      }
    </rc-form-dialog>
  `,
})
export class ImportDialog extends Dialog<string> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly example = 'email,roles\nada@example.com,viewer\ngrace@example.com,';
  protected readonly groups = loadGroups(() => this.data);
  protected readonly file = signal<File | null>(null);
  protected readonly roles = signal<string[]>([]);
  protected readonly preview = new Loaded((signal) => this.upload(true, signal));

  protected readonly sendable = computed(() => {
    const batch = this.preview.value();
    return batch?.invalid === 0 && !this.preview.loading() ? batch.invited : 0;
  });
  protected readonly submitLabel = computed(() =>
    this.sendable() > 0 ? `Send ${counted(this.sendable(), 'invitation')}` : 'Send invitations',
  );

  protected readonly send = async () => {
    const batch = await this.upload(false);
    this.toasts.show(`${counted(batch?.invited ?? 0, 'invitation')} sent`);
    this.close(true);
  };

  private async upload(dryRun: boolean, signal?: AbortSignal): Promise<Schemas['InvitationBatch'] | undefined> {
    const body = this.file();
    if (!body) return undefined;
    const query = { dry_run: dryRun, roles: this.roles().join(' ') };
    const request = { path: { tenant: this.data }, query, body, signal };
    const answer = await this.api.post('/v1/tenants/{tenant}/invitations', request);
    return 'rows' in answer ? answer : undefined;
  }
}
