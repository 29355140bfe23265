import { Injectable, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import type { Action } from '@shared/list';

/** Leads from a key or a trust to what was done with it. */
@Injectable({ providedIn: 'root' })
export class KeyActivity {
  private readonly access = inject(Access);
  private readonly router = inject(Router);

  /** `tenant` is the slug of the tenant that it works in. */
  action(key: string, tenant = this.access.tenant()?.slug): Action {
    const log = this.logOf(tenant);
    const run = () => this.router.navigate([log], { queryParams: { key } });
    return { title: 'Show activity', offered: log !== undefined, run };
  }

  /** The whole log comes first, since a key of `system` acts in other tenants too. */
  private logOf(tenant = ''): string | undefined {
    if (this.access.can('system.audit.read')) return '/system/audit';
    const here = tenant === this.access.tenant()?.slug;
    return here && this.access.can('audit.read') ? `/t/${tenant}/audit` : undefined;
  }
}
