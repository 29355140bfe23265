import { ChangeDetectionStrategy, Component, signal, viewChild } from '@angular/core';
import { toFailure } from '@core/api/failure';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { KeyLimitsFields } from './key-limits-fields';
import type { KeyStore } from './key-store';

@Component({
  selector: 'rc-key-dialog',
  imports: [FORM, KeyLimitsFields],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog heading="Create an API key" [text]="data.about" submitLabel="Create key" [action]="create">
      <rc-field name="name" label="Name">
        <input required autocomplete="off" placeholder="Where it will be used" [(ngModel)]="name" />
      </rc-field>
      @if (data.asksTenant) {
        <rc-field name="tenant" label="Tenant" hint="The slug of a tenant that the user belongs to.">
          <input required autocomplete="off" autocapitalize="off" [(ngModel)]="tenant" />
        </rc-field>
      }
      <rc-key-limits-fields holder="key" />
      @if (needsPassword()) {
        <rc-field name="password" label="Your password" hint="You signed in a while ago, so confirm that it is you.">
          <input type="password" required autocomplete="current-password" [(ngModel)]="password" />
        </rc-field>
      }
    </rc-form-dialog>
  `,
})
export class KeyDialog extends Dialog<KeyStore, Schemas['CreatedKey']> {
  private readonly limitsFields = viewChild.required(KeyLimitsFields);

  protected readonly name = signal('');
  protected readonly tenant = signal('');
  protected readonly needsPassword = signal(false);
  protected readonly password = signal('');

  protected readonly create = async () => {
    const key = { name: this.name(), ...this.limitsFields().limits() };
    try {
      this.close(await this.data.create({ key, tenant: this.tenant().trim(), password: this.password() || undefined }));
    } catch (error) {
      if (toFailure(error).problem.code === 'password_required') this.needsPassword.set(true);
      throw error;
    }
  };
}
