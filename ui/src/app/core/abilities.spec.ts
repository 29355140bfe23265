import { describe, expect, it } from 'vitest';
import { allows, reachesEveryTenant } from './abilities';
import type { Ability } from './api/types';

const tokenOf = (slug: string, ...abilities: Ability[]) => ({ tenant: { id: slug, slug, name: slug }, abilities });

describe('abilities', () => {
  it('count in the own tenant and in no other', () => {
    const owner = tokenOf('acme', 'members.read');
    expect(allows(owner, 'members.read', 'acme')).toBe(true);
    expect(allows(owner, 'members.read', 'globex')).toBe(false);
    expect(allows(owner, 'tenant.write', 'acme')).toBe(false);
    expect(reachesEveryTenant(owner)).toBe(false);
  });

  it('reach other tenants from system only in their system form', () => {
    const auditor = tokenOf('system', 'tenant.write', 'audit.read', 'system.audit.read');
    expect(allows(auditor, 'audit.read', 'acme')).toBe(true);
    expect(allows(auditor, 'tenant.write', 'acme')).toBe(false);
    expect(reachesEveryTenant(auditor)).toBe(true);
  });

  it('over the own account need no tenant', () => {
    expect(allows({ tenant: null, abilities: ['self.read'] }, 'self.read')).toBe(true);
    expect(allows({ tenant: null, abilities: ['self.read'] }, 'self.write')).toBe(false);
  });
});
