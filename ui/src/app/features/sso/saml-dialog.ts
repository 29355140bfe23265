import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Connection } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { CONNECTION, type ConnectionInTenant, isReady } from './connection';
import { EndingConsent } from './ending-consent';
import { decodeMetadata, namesIssuer } from './metadata';

@Component({
  selector: 'rc-saml-dialog',
  imports: [EndingConsent, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Your provider’s metadata"
      submitLabel="Save"
      [action]="save"
      [blocked]="mayEndSignIns() && !consent()"
    >
      <rc-field name="source" label="Source" hint="With a URL, new certificates arrive by themselves.">
        <select [(ngModel)]="source">
          <option value="url">A URL</option>
          <option value="xml">A file, or pasted XML</option>
        </select>
      </rc-field>
      @if (source() === 'url') {
        <rc-field name="metadata_url" label="Metadata URL">
          <input type="url" required autocomplete="off" [(ngModel)]="url" />
        </rc-field>
      } @else {
        <rc-field name="file" label="Metadata file" [optional]="true">
          <input
            #chooser
            type="file"
            accept=".xml,text/xml,application/samlmetadata+xml"
            (click)="chooser.value = ''"
            (change)="read(chooser.files?.item(0))"
          />
        </rc-field>
        <rc-field name="metadata" label="Metadata XML">
          <textarea class="mono" required rows="6" spellcheck="false" [(ngModel)]="xml"></textarea>
        </rc-field>
      }
      @if (mayEndSignIns()) {
        <rc-ending-consent cause="Metadata with another entity ID unlinks every member." [(given)]="consent" />
      }
    </rc-form-dialog>
  `,
})
export class SamlDialog extends Dialog<ConnectionInTenant, Connection> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly before = this.data.connection;

  protected readonly source = signal<'url' | 'xml'>(isReady(this.before) && !this.before.metadata_url ? 'xml' : 'url');
  protected readonly url = signal(this.before.metadata_url ?? '');
  protected readonly xml = signal('');
  protected readonly consent = signal(false);
  /** What a new URL holds is known only once the daemon has saved it. */
  protected readonly mayEndSignIns = computed(() => {
    if (!isReady(this.before)) return false;
    if (this.source() === 'url') return this.url().trim() !== (this.before.metadata_url ?? '');
    return this.xml() !== '' && !namesIssuer(this.xml(), this.before.issuer);
  });

  protected async read(file: File | null | undefined): Promise<void> {
    try {
      if (file) this.xml.set(decodeMetadata(new Uint8Array(await file.arrayBuffer())));
    } catch (error) {
      this.toasts.failed(error);
    }
  }

  protected readonly save = async () => {
    const body = this.source() === 'url' ? { metadata_url: this.url().trim() } : { metadata: this.xml() };
    this.close(await this.api.patch(CONNECTION, { path: { tenant: this.data.tenant, id: this.before.id }, body }));
  };
}
