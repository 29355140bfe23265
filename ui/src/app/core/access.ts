import { Injectable, computed, inject, signal } from '@angular/core';
import { allows } from './abilities';
import type { Ability, TenantName } from './api/types';
import { Session } from './auth/session';

/** The tenant on screen, and what the user may do there. The daemon decides; this only says what to offer. */
@Injectable({ providedIn: 'root' })
export class Access {
  readonly me = inject(Session).me;

  /** A tenant that a `system` admin has opened without leaving `system`. */
  readonly visited = signal<TenantName | null>(null);

  readonly tenant = computed(() => this.visited() ?? this.me().tenant);

  can(ability: Ability): boolean {
    return allows(this.me(), ability, this.tenant()?.slug);
  }

  canDelegate(role: string): boolean {
    return this.me().delegable_roles.includes(role);
  }
}
