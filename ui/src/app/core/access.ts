import { Injectable, computed, inject, signal } from '@angular/core';
import { allows, isCustom } from './abilities';
import type { Ability, TenantName } from './api/types';
import { Session } from './auth/session';

/** The tenant on screen, and what the user may do there. The daemon decides; this only says what to offer. */
@Injectable({ providedIn: 'root' })
export class Access {
  readonly me = inject(Session).me;

  /** A tenant that a `system` admin has opened without leaving `system`. */
  readonly visited = signal<TenantName | null>(null);

  readonly tenant = computed(() => this.visited() ?? this.me().tenant);

  /** The roles that the user may give, if need be after a step-up. */
  readonly delegable = computed(() => (this.me().step_up ?? this.me()).delegable_roles);

  /** Whether to offer something. It may take a step-up, which the API client asks for when the daemon does. */
  can(ability: Ability): boolean {
    return allows({ ...this.me(), ...this.me().step_up }, ability, this.tenant()?.slug);
  }

  /** Whether it works without a step-up. For what loads on the side, which must not interrupt the user. */
  canNow(ability: Ability): boolean {
    return allows(this.me(), ability, this.tenant()?.slug);
  }

  canDelegate(role: string): boolean {
    // The daemon names the custom roles of the token's own tenant only. For those of another, it decides on use.
    if (this.visited() && isCustom(role)) return this.can('tenant.write') || this.can('service_accounts.write');
    return this.delegable().includes(role);
  }
}
