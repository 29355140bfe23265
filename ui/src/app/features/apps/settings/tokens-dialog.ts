import { ChangeDetectionStrategy, Component, computed, signal, viewChild } from '@angular/core';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { DurationField } from '@shared/form/duration-field';
import { isShared } from '../algorithms';
import { SettingsDialog } from './settings-dialog';

@Component({
  selector: 'rc-tokens-dialog',
  imports: [Choice, DurationField, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog heading="Edit tokens" submitLabel="Save" [action]="save">
      <rc-field name="audience" label="Audience" hint="The aud claim. Changing it voids the app’s tokens.">
        <input class="mono" autocomplete="off" autocapitalize="off" [placeholder]="app.id" [(ngModel)]="audience" />
      </rc-field>
      <div class="columns">
        <rc-duration-field
          #access
          name="access_ttl"
          label="Access token lifetime"
          [initial]="app.access_ttl"
          [endless]="true"
        />
        <rc-duration-field #refresh name="refresh_ttl" label="Refresh token lifetime" [initial]="app.refresh_ttl" />
      </div>
      <rc-choice
        label="No early refresh"
        text="Refuses a refresh while the last access token is still good."
        [(checked)]="refreshNotBefore"
      />
      <div class="columns">
        <rc-field name="algorithm" label="Algorithm">
          <select [(ngModel)]="algorithm">
            <option>ES256</option>
            <option>EdDSA</option>
            <option>RS256</option>
            <option value="HS256">HS256, shared secret</option>
            <option value="HS512">HS512, shared secret</option>
          </select>
        </rc-field>
        <rc-field name="permission_format" label="Permissions as">
          <select [(ngModel)]="format">
            <option value="list">A list of names</option>
            <option value="bits">Bits</option>
          </select>
        </rc-field>
      </div>
      @if (shared()) {
        <rc-field name="signing_secret" label="Signing secret" [hint]="secretHint()" [optional]="true">
          <input class="mono" autocomplete="off" autocapitalize="off" spellcheck="false" [(ngModel)]="secret" />
        </rc-field>
      }
      <div class="columns">
        <rc-field
          name="claim_prefix"
          label="Claim prefix"
          hint="Adds copies of tenant, roles and permissions."
          [optional]="true"
        >
          <input class="mono" autocomplete="off" autocapitalize="off" [(ngModel)]="prefix" />
        </rc-field>
        <rc-field
          name="versions"
          label="Client versions"
          hint="A client outside the range gets no token."
          [optional]="true"
        >
          <input class="mono" autocomplete="off" placeholder=">=1.2 <3" [(ngModel)]="versions" />
        </rc-field>
      </div>
      <rc-choice label="Groups claim" [text]="groupsHint" [disabled]="groupsTaken" [(checked)]="groupsClaim" />
    </rc-form-dialog>
  `,
})
export class TokensDialog extends SettingsDialog {
  private readonly accessLife = viewChild.required<DurationField>('access');
  private readonly refreshLife = viewChild.required<DurationField>('refresh');

  protected readonly audience = signal(this.app.audience);
  protected readonly refreshNotBefore = signal(this.app.refresh_not_before);
  protected readonly algorithm = signal(this.app.algorithm);
  protected readonly secret = signal('');
  protected readonly format = signal(this.app.permission_format);
  protected readonly prefix = signal(this.app.claim_prefix);
  protected readonly groupsClaim = signal(this.app.groups_claim ?? false);
  protected readonly versions = signal(this.app.versions);

  protected readonly groupsTaken = this.app.roles_claim === 'groups';
  protected readonly groupsHint = this.groupsTaken
    ? 'The roles claim is called groups. Rename it under OpenID Connect first.'
    : `Tokens and userinfo list the account’s groups, each as ${this.app.tenant ? 'its name' : 'slug/name'}.`;
  protected readonly shared = computed(() => isShared(this.algorithm()));
  protected readonly secretHint = computed(() =>
    this.algorithm() === this.app.algorithm
      ? 'At least 16 bytes. Leave it empty to keep the present one.'
      : 'At least 16 bytes. Leave it empty to have one made, which is shown once.',
  );

  protected readonly save = () =>
    this.update({
      audience: this.audience().trim(),
      access_ttl: this.accessLife().seconds(),
      refresh_ttl: this.refreshLife().seconds(),
      refresh_not_before: this.refreshNotBefore(),
      algorithm: this.algorithm(),
      signing_secret: this.shared() && this.secret() ? this.secret() : undefined,
      permission_format: this.format(),
      claim_prefix: this.prefix().trim(),
      groups_claim: this.groupsClaim(),
      versions: this.versions(),
    });
}
