import { Injectable, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from './access';
import { Session } from './auth/session';

/** Moves the user to another of their own tenants. */
@Injectable({ providedIn: 'root' })
export class TenantSwitch {
  private readonly session = inject(Session);
  private readonly access = inject(Access);
  private readonly router = inject(Router);

  async to(slug: string): Promise<void> {
    if (slug !== this.session.me().tenant?.slug) await this.session.switchTo(slug);
    this.access.visited.set(null);
    await this.router.navigate(['/t', slug]);
  }
}
