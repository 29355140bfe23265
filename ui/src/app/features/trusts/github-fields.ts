import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FORM } from '@shared/form';
import { GITHUB_ISSUER } from './platform';
import { type Terms, TermsFields, githubTerms } from './terms';

@Component({
  selector: 'rc-github-fields',
  imports: [FORM],
  providers: [{ provide: TermsFields, useExisting: GithubFields }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <rc-field
      name="repository_id"
      label="Repository ID"
      hint="A number, which stays the same when the repository is renamed. This prints it:"
      command="gh api repos/OWNER/NAME --jq .id"
    >
      <input class="mono" required inputmode="numeric" autocomplete="off" [(ngModel)]="typed.repository" />
    </rc-field>
    <rc-field
      name="repository_owner_id"
      label="Owner ID"
      hint="Shuts the repository out if it is transferred to another owner. This prints it:"
      command="gh api repos/OWNER/NAME --jq .owner.id"
      [optional]="true"
    >
      <input class="mono" inputmode="numeric" autocomplete="off" [(ngModel)]="typed.owner" />
    </rc-field>
    <div class="columns">
      <rc-field name="ref" label="Branch" hint="Such as main, or refs/tags/v1 for a tag." [optional]="true">
        <input class="mono" autocomplete="off" autocapitalize="off" [(ngModel)]="typed.branch" />
      </rc-field>
      <rc-field name="environment" label="Environment" hint="The job has to name it too." [optional]="true">
        <input class="mono" autocomplete="off" autocapitalize="off" [(ngModel)]="typed.environment" />
      </rc-field>
    </div>
    @if (!typed.branch.trim() && !typed.environment.trim()) {
      <p class="notice small">
        Without a branch or an environment, every workflow of the repository gets in, from any branch.
      </p>
    }
    <rc-field name="issuer" label="Issuer" hint="For GitHub Enterprise Server, it is https://HOST/_services/token.">
      <input class="mono" required inputmode="url" autocomplete="off" autocapitalize="off" [(ngModel)]="typed.issuer" />
    </rc-field>
  `,
})
export class GithubFields implements TermsFields {
  protected readonly typed = { issuer: GITHUB_ISSUER, repository: '', owner: '', branch: '', environment: '' };

  terms(): Terms {
    return githubTerms(this.typed);
  }
}
