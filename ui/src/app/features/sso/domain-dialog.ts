import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Domain } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';

/** Adds a domain to the tenant that it is given. */
@Component({
  selector: 'rc-domain-dialog',
  imports: [Choice, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Add a domain"
      text="Next you prove with a DNS record that it is yours."
      submitLabel="Add"
      [action]="save"
    >
      <rc-field name="name" label="Domain" hint="The part after the @. Add each subdomain separately.">
        <input required autocomplete="off" autocapitalize="off" placeholder="acme.example" [(ngModel)]="name" />
      </rc-field>
      <rc-choice
        label="Auto-join"
        text="If sign-up is on, anyone who signs up with an email there becomes a member, with the default role."
        [(checked)]="autoJoin"
      />
      @if (access.can('system.sso.write')) {
        <rc-choice
          label="Mark as verified"
          text="Skips the DNS record. Be sure that the tenant owns the domain."
          [(checked)]="verified"
        />
      }
    </rc-form-dialog>
  `,
})
export class DomainDialog extends Dialog<string, Domain> {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);

  protected readonly name = signal('');
  protected readonly autoJoin = signal(false);
  protected readonly verified = signal(false);

  protected readonly save = async () => {
    const body = { name: this.name().trim(), auto_join: this.autoJoin(), verified: this.verified() };
    this.close(await this.api.post('/v1/tenants/{tenant}/domains', { path: { tenant: this.data }, body }));
  };
}
