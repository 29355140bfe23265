import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { TagInput } from '@shared/form/tag-input';
import { SettingsDialog } from './settings-dialog';

@Component({
  selector: 'rc-sign-in-dialog',
  imports: [Choice, FORM, TagInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog heading="Edit OpenID Connect" submitLabel="Save" [action]="save">
      <div class="columns">
        <rc-field name="id_token_algorithm" label="ID token algorithm" hint="Most clients expect RS256.">
          <select [(ngModel)]="algorithm">
            <option>RS256</option>
            <option>ES256</option>
            <option>EdDSA</option>
            <option value="">As for access tokens</option>
          </select>
        </rc-field>
        <rc-field name="roles_claim" label="Roles claim" hint="Holds a copy of the roles." [optional]="true">
          <input class="mono" autocomplete="off" autocapitalize="off" placeholder="groups" [(ngModel)]="rolesClaim" />
        </rc-field>
      </div>
      <rc-choice
        label="Require PKCE"
        text="Even when the app presents its secret. A public client always needs it."
        [(checked)]="requirePkce"
      />
      <rc-choice
        label="Any port on loopback"
        text="For a command-line tool that listens at 127.0.0.1 on a port of its choice."
        [(checked)]="anyPort"
      />
      <rc-choice
        label="Allow the device flow"
        text="For a TV or a terminal without a browser. Its user types a code on another device."
        [(checked)]="deviceFlow"
      />
      <rc-field
        name="logout_urls"
        label="Sign-out URLs"
        hint="Where a sign-out may return to, beside the home URL and the redirect URLs. Press Enter after each."
        [optional]="true"
      >
        <rc-tag-input placeholder="https://wiki.example.com/goodbye" [separator]="space" [(values)]="logoutUrls" />
      </rc-field>
      <rc-field
        name="backchannel_logout_url"
        label="Back-channel logout URL"
        hint="Is told when a session ends, or its user loses the tenant."
        [optional]="true"
      >
        <input inputmode="url" autocomplete="off" autocapitalize="off" [(ngModel)]="backchannelUrl" />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class SignInDialog extends SettingsDialog {
  /** A comma may be part of a URL. */
  protected readonly space = /\s/;
  protected readonly algorithm = signal(this.app.id_token_algorithm);
  protected readonly rolesClaim = signal(this.app.roles_claim);
  protected readonly requirePkce = signal(this.app.require_pkce);
  protected readonly anyPort = signal(this.app.any_loopback_port);
  protected readonly deviceFlow = signal(this.app.device_flow ?? false);
  protected readonly logoutUrls = signal(this.app.logout_urls);
  protected readonly backchannelUrl = signal(this.app.backchannel_logout_url);

  protected readonly save = () =>
    this.update({
      id_token_algorithm: this.algorithm(),
      roles_claim: this.rolesClaim().trim(),
      require_pkce: this.requirePkce(),
      any_loopback_port: this.anyPort(),
      device_flow: this.deviceFlow(),
      logout_urls: this.logoutUrls(),
      backchannel_logout_url: this.backchannelUrl(),
    });
}
