import type { Role } from '@core/api/types';
import { describe, expect, it } from 'vitest';
import { roleOptions } from './role-options';

const role = (name: string, params = {}): Role => ({
  name,
  params,
  description: '',
  default: false,
  includes: [],
  permissions: [],
});
const roles = [role('admin'), role('borrower', { book: '.+' }), role('viewer')];

describe('roleOptions', () => {
  it('offers only roles that may be delegated and need no parameters', () => {
    expect(roleOptions(roles, [], ['borrower', 'viewer'])).toMatchObject([{ name: 'viewer', locked: false }]);
  });

  it('shows a held role that may not be taken away as locked', () => {
    expect(roleOptions(roles, ['admin'], [])).toMatchObject([{ name: 'admin', locked: true }]);
  });

  it('lets anyone take away a role that has left the policy', () => {
    expect(roleOptions(roles, ['editor'], [])).toMatchObject([{ name: 'editor', locked: false }]);
  });
});
