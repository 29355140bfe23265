import type { Seed } from './seed';

const DAY = 86_400_000;
const inDays = (days: number) => new Date(Date.now() + days * DAY).toISOString();

/** An installation that has been in use for a while, so that every screen has something to show. */
export async function seedLibrary(seed: Seed) {
  const owner = await seed.tenant();
  await seed.tenant('globex', 'Globex Press', 'Gus Tanaka');
  await seed.admin.api.patch('/v1/tenants/{tenant}', {
    path: { tenant: 'globex' },
    body: { ceiling: ['net.example.books.*'] },
  });

  const { api } = owner;
  const path = { tenant: 'acme' };
  const join = (name: string, ...roles: string[]) => seed.member(name, roles, 'acme', owner);
  const borrower = await join('Priya Raman', 'editor');
  const suspended = await join('Tomas Novak', 'viewer');
  await join('Daniel Mwangi', 'billing', 'viewer');
  await join('Elena Rossi', 'owner');
  await join('Hana Suzuki', 'editor', 'billing');
  const asker = await join('Marcus Lindqvist', 'viewer');
  await join('Sofia Álvarez', 'editor');
  await api.patch('/v1/tenants/{tenant}/members/{account}', {
    path: { ...path, account: suspended.id },
    body: { status: 'suspended' },
  });
  await api.post('/v1/tenants/{tenant}/members/{account}/grants', {
    path: { ...path, account: borrower.id },
    body: { role: 'borrower', params: { book: 'dune' }, label: 'Book club, June', expires_at: inDays(14) },
  });
  await api.post('/v1/tenants/{tenant}/invitations', { path, body: { email: 'noah@example.com', roles: ['editor'] } });

  const service = await api.post('/v1/tenants/{tenant}/service-accounts', {
    path,
    body: { name: 'Catalogue importer', roles: ['editor'], allowed_cidrs: ['203.0.113.0/24', '2001:db8::/48'] },
  });
  await api.post('/v1/tenants/{tenant}/service-accounts', {
    path,
    body: { name: 'Invoice export', roles: ['billing'] },
  });
  for (const body of [
    { name: 'Production' },
    { name: 'Staging', permissions: ['net.example.books.read'], expires_at: inDays(30) },
  ]) {
    await api.post('/v1/tenants/{tenant}/service-accounts/{id}/keys', { path: { ...path, id: service.id }, body });
  }

  await api.post('/v1/tenants/{tenant}/roles', {
    path,
    body: {
      name: 'weeder',
      description: 'Clears out old titles',
      permissions: ['net.example.books.read', 'net.example.books.delete'],
    },
  });
  const group = await api.post('/v1/tenants/{tenant}/groups', {
    path,
    body: { name: 'Front desk', description: 'Everyone who serves readers', roles: ['viewer', 'custom:weeder'] },
  });
  for (const { id: account } of [borrower, service]) {
    await api.post('/v1/tenants/{tenant}/groups/{id}/members', { path: { ...path, id: group.id }, body: { account } });
  }
  await asker.api.post('/v1/tenants/{tenant}/access-requests', {
    path,
    body: { role: 'borrower', params: { book: 'emma' }, duration: 7200, reason: 'A reader reported missing pages' },
  });
  return { owner, borrower, service, group };
}
