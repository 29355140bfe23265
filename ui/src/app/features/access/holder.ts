import type { Grant, Member } from '@core/api/types';

/** A member, a service account or a group, as far as its roles go. */
export interface Holder {
  kind: 'account' | 'group';
  tenant: string;
  id: string;
  name: string;
  /** The roles of its permanent grants. */
  roles: string[];
  /** Said to whoever gives it a role. */
  caution?: string;
  saveRoles: (roles: string[]) => Promise<unknown>;
}

export function pathOf(holder: Pick<Holder, 'tenant' | 'id'>): { tenant: string; account: string } {
  return { tenant: holder.tenant, account: holder.id };
}

export function parametersOf(grant: Pick<Grant, 'params'>): string[] {
  return Object.entries(grant.params).map(([name, value]) => `${name} = ${value}`);
}

/** A member or a service account, as far as the sources of its permissions go. */
export type Account = Pick<Member, 'id' | 'grants' | 'groups' | 'group_grants'>;

export function groupNames(account: Account): string[] {
  return account.groups.map((group) => group.name);
}

/** Each role once, marked if no grant of it is permanent. */
export function roleTags(grants: readonly Grant[]): string[] {
  const roles = [...new Set(grants.map((grant) => grant.role))].sort();
  return roles.map((role) =>
    grants.some((grant) => grant.role === role && !grant.expires_at) ? role : `${role} (temporary)`,
  );
}
