import { readFileSync } from 'node:fs';
import type { AuditEntry } from '@core/api/types';
import { describe, expect, it } from 'vitest';
import { PHRASES } from './phrases';
import { sentenceOf } from './sentence';
import { changesOf } from './values';

function said(action: string, more: Partial<AuditEntry> = {}): string {
  const entry: AuditEntry = {
    ...{ rev: 1, at: '', tenant: '', tenant_slug: '', address: '', request_id: '', hash: '', old: null, new: null },
    actor: { type: 'user', id: '1', name: 'Ada' },
    target: { type: 'user', id: '2', name: 'Pat' },
    action,
    ...more,
  };
  return sentenceOf(entry)
    .map((run) => run.text)
    .join('');
}

const roles = (before: string[], after: string[]) => ({ old: { roles: before }, new: { roles: after } });

describe('sentenceOf', () => {
  it('has a phrase for every action in the manual', () => {
    const manual = readFileSync(new URL('../../../../../docs/reference/audit.md', import.meta.url), 'utf8');
    const actions = [...manual.matchAll(/^\| `\w+\.[^|]+\|/gm)].flatMap(([cell]) => cell.match(/\w+\.\w+/g) ?? []);
    expect(actions).toContain('member.left');
    expect(actions.filter((action) => !PHRASES[action])).toEqual([]);
  });

  it('says which roles were given and taken', () => {
    expect(said('member.updated', roles(['a'], ['a', 'b', 'c']))).toBe('Ada gave Pat b and c');
    expect(said('member.updated', roles(['a', 'b'], ['a']))).toBe('Ada took b from Pat');
    expect(said('member.updated', roles(['a'], ['b']))).toBe('Ada gave Pat b in place of a');
  });

  it('names a change of status by what it did, and another change by its field', () => {
    expect(said('user.updated', { new: { status: 'disabled' } })).toBe('Ada disabled the user Pat');
    expect(said('tenant.updated', { new: { ceiling: null } })).toBe('Ada changed the ceiling of the tenant Pat');
  });

  it('says what changed in a group, whose entries hold every value', () => {
    const change = (values: object) => {
      const old = { name: 'Pat', description: '', roles: ['a'] };
      return said('group.updated', { old: { ...old, ...values }, new: old });
    };
    expect(change({ roles: [] })).toBe('Ada gave the group Pat a');
    expect(change({ name: 'Desk' })).toBe('Ada renamed the group Desk to Pat');
    expect(change({ description: 'Old' })).toBe('Ada changed the group Pat');
  });

  it('names the groups of an invitation, and whose invitation led into one', () => {
    const values = { roles: ['viewer'], group_names: ['Leads'], group_roles: ['owner'] };
    expect(said('invitation.created', { new: values })).toBe(
      'Ada invited Pat as viewer into the group Leads, which gives owner',
    );
    expect(said('invitation.created', { new: { roles: ['viewer'] } })).toBe('Ada invited Pat as viewer');
    expect(said('invitation.accepted', { new: { group_names: ['A', 'B'], group_roles: [] } })).toBe(
      'Ada accepted an invitation into the groups A, B',
    );
    expect(said('group.member_added', { new: { group: 'Leads', invitation_id: '7', invited_by: 'Kim' } })).toBe(
      'Pat joined the group Leads on the invitation of Kim',
    );
  });

  it('gives the duration of an access request in words', () => {
    expect(said('access_request.created', { new: { role: 'a', duration: 7200 } })).toBe('Ada asked for a for 2 hours');
  });

  it('names the file of an import', () => {
    const target = { type: 'import', id: '', name: 'staff.csv' };
    expect(said('member.imported', { target, new: { roles: ['editor'] } })).toBe(
      'Ada imported members from staff.csv as editor',
    );
  });

  it('names the kind of a second factor', () => {
    expect(said('factor.added', { new: { type: 'totp', name: 'Phone' } })).toBe(
      'Pat added the authenticator app Phone',
    );
    expect(said('factor.removed', { old: { type: 'passkey', name: 'Key' } })).toBe('Pat removed the passkey Key');
  });

  it('needs no name for an actor that has none', () => {
    const actor = { type: 'daemon', id: '', name: '' };
    expect(said('policy.published', { actor, new: { version: 7 } })).toBe(
      'The server published version 7 of the policy',
    );
    expect(said('login.failed', { actor, new: { attempts: 3 } })).toBe('Signing in as Pat failed 3 times');
  });

  it('tells a connection and the directory from a person', () => {
    const by = (type: string) => said('member.added', { actor: { type, id: '3', name: 'Okta' } });
    expect(by('connection')).toBe('The connection Okta added Pat');
    expect(by('directory')).toBe('The directory added Pat');
  });

  it('names the service account of a trust, the app of a device and the resource of a consent', () => {
    const trust = { target: { type: 'trust', id: '3', name: 'Release' }, old: { owner: 'Deployer' } };
    expect(said('trust.deleted', trust)).toBe('Ada deleted the trust Release of the service account Deployer');
    expect(said('device.approved', { new: { app_name: 'TV' } })).toBe('Ada signed in to the app TV on a device');
    expect(said('consent.given', { new: { app_name: 'Agent', resource: 'https://mcp.example.com' } })).toBe(
      'Ada gave the app Agent access to their account at https://mcp.example.com',
    );
  });

  it('names a group of the directory, which has no id', () => {
    const entry = {
      actor: { type: 'directory', id: '', name: '' },
      target: { type: 'directory_group', id: '', name: 'Desk' },
    };
    expect(said('directory.group_added', entry)).toBe('The directory began to manage the group Desk');
    expect(said('directory.group_updated', entry)).toBe('The directory changed its record of the group Desk');
  });

  it('stays readable for an action that it does not know', () => {
    expect(said('outside_identity.linked')).toBe('Ada linked the outside identity Pat');
    expect(said('app.secret_rotated')).toBe('Ada did “app secret rotated” to Pat');
    expect(said('backup', { target: { type: '', id: '', name: '' } })).toBe('Ada did “backup”');
  });

  it('leaves a name that looks like a placeholder alone', () => {
    expect(said('member.removed', { actor: { type: 'user', id: '1', name: '{target}' } })).toBe('{target} removed Pat');
  });
});

describe('changesOf', () => {
  it('tells no limit from an empty one', () => {
    expect(changesOf({ old: { ceiling: null }, new: { ceiling: [] } })).toEqual([
      { title: 'Ceiling', before: 'none', after: 'empty list' },
    ]);
  });

  it('shows the claims of a trust as they are spelt, and that it has no limit', () => {
    const changes = changesOf({
      old: null,
      new: { claims: { repository_id: '34' }, permissions: null, owner: 'Deployer' },
    });
    expect(changes.map(({ after }) => after)).toEqual(['repository_id: 34', 'no limit', 'Deployer']);
  });

  it('shows only the parts of a nested value that say something', () => {
    const difference = { roles: [{ role: 'viewer', added: false, gained: [], lost: ['a', 'b'] }], settings: [] };
    expect(changesOf({ old: null, new: { difference } })[0]?.after).toBe('roles:\n  role: viewer\n  lost: a, b');
  });
});
