import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Session } from '@core/auth/session';
import { FORM } from '@shared/form';
import { type Terms, TermsFields, otherTerms } from './terms';

@Component({
  selector: 'rc-other-fields',
  imports: [FORM],
  providers: [{ provide: TermsFields, useExisting: OtherFields }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <rc-field name="issuer" label="Issuer" hint="Exactly as in the iss claim of the platform’s tokens.">
      <input class="mono" required inputmode="url" autocomplete="off" autocapitalize="off" [(ngModel)]="typed.issuer" />
    </rc-field>
    <rc-field name="audience" label="Audience" hint="What their aud claim has to hold.">
      <input class="mono" required autocomplete="off" autocapitalize="off" [(ngModel)]="typed.audience" />
    </rc-field>
    <p class="notice small">Pin a subject, claims, or both. Prefer IDs to names, which someone else could take.</p>
    <rc-field name="subject" label="Subject" hint="Their sub claim. A trailing * matches by prefix.">
      <input class="mono" autocomplete="off" autocapitalize="off" [(ngModel)]="typed.subject" />
    </rc-field>
    <rc-field
      name="claims"
      label="Claims"
      hint="One name=value on each line, and all have to match exactly. Name a nested claim by a JSON Pointer, such as /project/id."
    >
      <textarea class="mono" rows="3" autocapitalize="off" spellcheck="false" [(ngModel)]="typed.claims"></textarea>
    </rc-field>
    <rc-field
      name="jwks"
      label="Key set"
      hint="The issuer’s public keys as a JWKS. Needed if this server cannot reach the issuer."
      [optional]="true"
    >
      <textarea class="mono" rows="3" spellcheck="false" [(ngModel)]="typed.keys"></textarea>
    </rc-field>
  `,
})
export class OtherFields implements TermsFields {
  protected readonly typed = { issuer: '', audience: inject(Session).issuer, subject: '', claims: '', keys: '' };

  terms(): Terms {
    return otherTerms(this.typed);
  }
}
