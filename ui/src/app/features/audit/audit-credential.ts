import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';

/** The id of a key or a trust, with links to its entries. These outlast it, which its own row does not. */
@Component({
  selector: 'rc-audit-credential',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row' },
  template: `
    <a title="Show all that was done with it" [routerLink]="[]" [queryParams]="{ key: credential() }"
      ><code>{{ credential() }}</code></a
    >
    <a [routerLink]="[]" [queryParams]="{ target: credential() }">Who created it</a>
  `,
})
export class AuditCredential {
  readonly credential = input.required<string>();
}
