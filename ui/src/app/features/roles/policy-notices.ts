import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Loaded } from '@shared/data/loaded';
import { counted } from '@shared/text/words';
import { Moment } from '@shared/ui/moment';

/** Tells the operator when the policy file was refused, and with `detailed` what else there is to know of it. */
@Component({
  selector: 'rc-policy-notices',
  imports: [Moment],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (policy.value(); as policy) {
      @if (policy.rejected; as rejected) {
        <div class="notice" data-tone="bad" role="alert">
          <p class="strong">
            The policy file was refused <rc-moment [at]="rejected.at" />. The policy before it stays active.
          </p>
          <pre>{{ rejected.message }}</pre>
        </div>
      }
      @if (detailed()) {
        <div class="notice" [attr.data-tone]="policy.warnings.length > 0 ? 'warn' : null">
          <p>
            {{ policy.version ? 'Version ' + policy.version + ' of the' : 'The active' }} policy,
            <code [title]="policy.digest">{{ policy.digest.slice(0, 12) }}</code>, was published
            <rc-moment [at]="policy.published_at" />. To change a role, edit <code>rbac.yaml</code>.
          </p>
          @if (policy.warnings.length > 0) {
            <details>
              <summary>{{ counted(policy.warnings.length, 'warning') }}</summary>
              <pre>{{
                policy.warnings.join(
                  '
'
                )
              }}</pre>
            </details>
          }
        </div>
      }
    }
  `,
})
export class PolicyNotices {
  private readonly access = inject(Access);
  private readonly api = inject(Api);

  readonly detailed = input(false);

  protected readonly counted = counted;
  // The file is the operator's business. A tenant could do nothing about it.
  protected readonly policy = new Loaded((signal) =>
    this.access.me().tenant?.slug === 'system' && this.access.canNow('policy.read')
      ? this.api.get('/v1/policy', { signal })
      : undefined,
  );
}
