import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { isShared } from '../algorithms';

/** Its data is the app's id. */
@Component({
  selector: 'rc-link-key-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog heading="Add a link key" text="The others keep working." submitLabel="Add key" [action]="add">
      <rc-field name="algorithm" label="Algorithm">
        <select [(ngModel)]="algorithm">
          <option value="HS256">HS256, shared secret</option>
          <option value="HS512">HS512, shared secret</option>
          <option value="EdDSA">EdDSA, the app’s public key</option>
          <option value="RS256">RS256, the app’s public key</option>
        </select>
      </rc-field>
      @if (shared()) {
        <rc-field
          name="secret"
          label="Secret"
          hint="At least 16 bytes, in hex or as text. Leave it empty to have one made, which is shown once."
          [optional]="true"
        >
          <input class="mono" autocomplete="off" autocapitalize="off" spellcheck="false" [(ngModel)]="secret" />
        </rc-field>
      } @else {
        <rc-field name="public_key" label="Public key" hint="In PEM. The private half stays with the app.">
          <textarea
            class="mono"
            rows="6"
            required
            spellcheck="false"
            placeholder="-----BEGIN PUBLIC KEY-----"
            [(ngModel)]="publicKey"
          ></textarea>
        </rc-field>
      }
    </rc-form-dialog>
  `,
})
export class LinkKeyDialog extends Dialog<string, Schemas['LinkKey']> {
  private readonly api = inject(Api);

  protected readonly algorithm = signal<Schemas['LinkKey']['algorithm']>('HS256');
  protected readonly secret = signal('');
  protected readonly publicKey = signal('');
  protected readonly shared = computed(() => isShared(this.algorithm()));

  protected readonly add = async () => {
    const key = this.shared() ? { secret: this.secret().trim() } : { public_key: this.publicKey() };
    const body = { algorithm: this.algorithm(), ...key };
    this.close(await this.api.post('/v1/apps/{id}/link-keys', { path: { id: this.data }, body }));
  };
}
