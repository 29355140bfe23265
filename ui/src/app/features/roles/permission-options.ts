import type { Schemas, TenantRole } from '@core/api/types';
import type { Option } from '@shared/form/choice-list';

const UNAVAILABLE = 'The policy or the tenant’s ceiling does not allow it now, so it gives nothing.';

/**
 * The permissions to offer for a custom role: what it has already, then the other composable ones. Those that the user
 * does not hold come last, locked. One that needs a second factor stays open, since a step-up may bring it.
 */
export function permissionOptions(
  all: readonly Schemas['Permission'][],
  held: readonly string[] | undefined,
  role: Pick<TenantRole, 'permissions' | 'unavailable'> = { permissions: [], unavailable: [] },
): Option[] {
  const [holds, has, cut] = [held && new Set(held), new Set(role.permissions), new Set(role.unavailable)];
  const offered = all
    .filter(({ name, composable }) => composable && !cut.has(name))
    .map(({ name, description, mfa, builtin }) => {
      const locked = holds !== undefined && !holds.has(name) && !mfa;
      const notes = [
        description,
        mfa && 'Needs a second factor',
        locked && 'You do not hold it, so you cannot give it',
      ];
      // The permissions of the tenant's own services come before the daemon's.
      const rank = has.has(name) ? 0 : 1 + Number(builtin) + 2 * Number(locked);
      return { name, locked, rank, text: notes.filter(Boolean).join(' · ') };
    })
    .sort((a, b) => a.rank - b.rank);
  return [...role.unavailable.map((name) => ({ name, locked: false, text: UNAVAILABLE })), ...offered];
}
