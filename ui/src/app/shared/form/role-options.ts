import type { Role } from '@core/api/types';
import type { Option } from './choice-list';

/**
 * The roles to offer as permanent ones: those that the user may give, and those that the account holds already.
 * A role that needs parameters is left out, because only a grant can carry them.
 */
export function roleOptions(roles: readonly Role[], held: readonly string[], delegable: readonly string[]): Option[] {
  const known = roles.flatMap(({ name, description, params }) => {
    const locked = !delegable.includes(name);
    if (!held.includes(name) && (locked || Object.keys(params).length > 0)) return [];
    return { name, locked, text: locked ? 'You may not give or take this role.' : description };
  });
  const vanished = held
    .filter((name) => !roles.some((role) => role.name === name))
    .map((name) => ({ name, locked: false, text: 'No longer in the policy, so it gives nothing.' }));
  return [...known, ...vanished];
}
