import type { Schemas } from '@core/api/types';

export type TenantLimits = Schemas['TenantLimits'];
export type LimitName = keyof TenantLimits;

export const LIMIT_TITLES: Record<LimitName, string> = {
  members_per_tenant: 'Members',
  invitations_per_tenant: 'Invitations',
  service_accounts_per_tenant: 'Service accounts',
  groups_per_tenant: 'Groups',
  domains_per_tenant: 'Domains',
  connections_per_tenant: 'Connections',
  keys_per_tenant: 'API keys',
  keys_per_member: 'Keys per member',
  grants_per_member: 'Grants per member',
  groups_per_member: 'Groups per member',
  tenants_per_user: 'Tenants per user',
};

export const LIMIT_NAMES = Object.keys(LIMIT_TITLES) as LimitName[];

export function figure(count: number): string {
  return count.toLocaleString('en');
}
