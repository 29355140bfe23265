import type { Abilities, Ability } from './api/types';

/** For each ability within a tenant, the one with which `system` does the same in every tenant. */
const EVERYWHERE: Partial<Record<Ability, Ability>> = {
  'tenant.read': 'system.tenants.read',
  'tenant.write': 'system.tenants.write',
  'members.read': 'system.members.read',
  'service_accounts.read': 'system.service_accounts.read',
  'service_accounts.write': 'system.service_accounts.write',
  'roles.write': 'system.roles.write',
  'sso.write': 'system.sso.write',
  'audit.read': 'system.audit.read',
};

/** Whether a role is one that a tenant has composed. Its name means something only in that tenant. */
export function isCustom(role: string): boolean {
  return role.startsWith('custom:');
}

/** Whether a token may do something in a tenant, which need not be its own. */
export function allows(me: Pick<Abilities, 'tenant' | 'abilities'>, ability: Ability, tenant?: string): boolean {
  const everywhere = EVERYWHERE[ability];
  if (!everywhere) return me.abilities.includes(ability);
  return me.abilities.includes(everywhere) || (tenant === me.tenant?.slug && me.abilities.includes(ability));
}

export function reachesEveryTenant(me: Pick<Abilities, 'abilities'>): boolean {
  return Object.values(EVERYWHERE).some((ability) => me.abilities.includes(ability));
}
