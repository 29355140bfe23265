import { describe, expect, it } from 'vitest';
import { permissionOptions } from './permission-options';

const permission = (name: string, more = {}) => ({ name, description: '', builtin: false, composable: true, ...more });
const all = [permission('a'), permission('b', { mfa: true }), permission('c'), permission('d', { composable: false })];

describe('permissionOptions', () => {
  it('locks what the user does not hold, unless a step-up may bring it', () => {
    expect(permissionOptions(all, ['c'])).toMatchObject([
      { name: 'b', locked: false },
      { name: 'c', locked: false },
      { name: 'a', locked: true },
    ]);
  });

  it('locks nothing when the user’s permissions are not known', () => {
    expect(permissionOptions(all, undefined).filter((option) => option.locked)).toEqual([]);
  });

  it('starts with what the role has, and keeps what has left the policy so that it can be taken out', () => {
    const options = permissionOptions(all, undefined, { permissions: ['c', 'gone'], unavailable: ['gone'] });
    expect(options.map((option) => option.name)).toEqual(['gone', 'c', 'a', 'b']);
  });
});
