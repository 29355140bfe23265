import type { AuditAction, AuditEntry } from '@core/api/types';
import { FIELD_TITLES } from './field-titles';

/**
 * What follows the actor's name, or the whole sentence if it starts with a capital or a placeholder.
 * `{target}` is the name of the target; `{gained}` and `{lost}` are roles; `{old_name}` is the name before
 * the change; any other name is a value of the entry.
 */
export type Phrase = string | ((entry: AuditEntry) => string);

/** A change of status reads as what it did. Anything else is an edit. */
function update(thing: string, verbs: Partial<Record<string, string>>): Phrase {
  return (entry) => {
    const changed = Object.keys(entry.new ?? {});
    const verb = verbs[String(entry.new?.['status'])];
    if (verb) return `${verb} ${thing}`;
    if (changed.length !== 1) return `changed ${thing}`;
    if (changed[0] === 'roles') return roleChange(entry, thing);
    return `changed the ${FIELD_TITLES[changed[0] ?? ''] ?? 'settings'} of ${thing}`;
  };
}

function roleChange(entry: AuditEntry, thing: string): string {
  const { gained, lost } = roleDifference(entry);
  if (gained.length > 0 && lost.length > 0) return `gave ${thing} {gained} in place of {lost}`;
  if (lost.length > 0) return `took {lost} from ${thing}`;
  return gained.length > 0 ? `gave ${thing} {gained}` : `changed the roles of ${thing}`;
}

export function roleDifference(entry: AuditEntry): { gained: string[]; lost: string[] } {
  const rolesIn = (values: AuditEntry['new']) => (Array.isArray(values?.['roles']) ? values['roles'].map(String) : []);
  const [before, after] = [rolesIn(entry.old), rolesIn(entry.new)];
  return {
    gained: after.filter((role) => !before.includes(role)),
    lost: before.filter((role) => !after.includes(role)),
  };
}

/** For entries that hold every value, and not only those that changed. */
function differs(entry: AuditEntry, field: string): boolean {
  return JSON.stringify(entry.old?.[field]) !== JSON.stringify(entry.new?.[field]);
}

function groupChange(entry: AuditEntry): string {
  if (differs(entry, 'roles')) return roleChange(entry, 'the group {target}');
  return differs(entry, 'name') ? 'renamed the group {old_name} to {target}' : 'changed the group {target}';
}

function withRoles(phrase: string): Phrase {
  return (entry) => (roleDifference(entry).gained.length > 0 ? `${phrase} as {gained}` : phrase);
}

/** A group may give far more than the invitation's own roles. */
function withGroups(phrase: Phrase, preposition: string): Phrase {
  return (entry) => {
    const start = typeof phrase === 'string' ? phrase : phrase(entry);
    const count = (field: string) => (Array.isArray(entry.new?.[field]) ? entry.new[field].length : 0);
    if (count('group_names') === 0) return start;
    const [groups, give] = count('group_names') > 1 ? ['groups', 'give'] : ['group', 'gives'];
    const roles = count('group_roles') > 0 ? `, which ${give} {group_roles}` : '';
    return `${start} ${preposition} the ${groups} {group_names}${roles}`;
  };
}

function selfOr(own: string, other: string): Phrase {
  return ({ actor, target }) => (actor.id === target.id ? own : other);
}

function repeated(phrase: string): Phrase {
  return (entry) => (Number(entry.new?.['attempts']) > 1 ? `${phrase} {attempts} times` : phrase);
}

function atResource(phrase: string): Phrase {
  return (entry) => (entry.new?.['resource'] ? `${phrase} at {resource}` : phrase);
}

const FACTOR_TYPES: Partial<Record<string, string>> = { passkey: 'passkey', totp: 'authenticator app' };

/** Puts the kind of factor in place of `%`. */
function factorChange(phrase: string): Phrase {
  return (entry) =>
    phrase.replace('%', FACTOR_TYPES[String(entry.new?.['type'] ?? entry.old?.['type'])] ?? 'second factor');
}

const SESSION_ENDS: Partial<Record<string, string>> = {
  limit: 'The oldest session of {target} was ended, because they had too many',
  logout: 'signed out',
  reuse: 'A session of {target} was ended, because an old refresh token came back',
};

/** One row for each action of the API. One that a newer daemon adds gets a sentence made from its name. */
export const PHRASES: Partial<Record<string, Phrase>> = {
  'tenant.created': 'created the tenant {target}',
  'tenant.updated': update('the tenant {target}', { active: 'resumed', suspended: 'suspended' }),
  'tenant.limits_changed': 'changed the limits of the tenant {target}',
  'tenant.sign_in_changed': 'changed the sign-in rules of the tenant {target}',
  'tenant.deleted': 'deleted the tenant {target}',

  'invitation.created': withGroups(withRoles('invited {target}'), 'into'),
  'invitation.resent': withGroups('sent {target} a new invitation link', 'for'),
  'invitation.revoked': withGroups('revoked the invitation of {target}', 'into'),
  'invitation.accepted': withGroups('accepted an invitation', 'into'),

  'member.added': (entry) => {
    const phrase = entry.actor.id === entry.target.id ? 'joined' : 'added {target}';
    return roleDifference(entry).gained.length > 0 ? `${phrase} as {gained}` : phrase;
  },
  'member.updated': update('{target}', { active: 'resumed', suspended: 'suspended' }),
  'member.removed': 'removed {target}',
  'member.left': 'left the tenant',
  'member.imported': withRoles('imported members from {target}'),

  'grant.created': (entry) => `granted {role} to {target}${entry.new?.['expires_at'] ? ' until {expires_at}' : ''}`,
  'grant.deleted': 'took a grant of {role} from {target}',

  'group.created': (entry) =>
    `created the group {target}${roleDifference(entry).gained.length > 0 ? ' with {gained}' : ''}`,
  'group.updated': groupChange,
  'group.deleted': 'deleted the group {target}',
  'group.member_added': (entry) =>
    entry.new?.['invitation_id']
      ? '{target} joined the group {group} on the invitation of {invited_by}'
      : 'added {target} to the group {group}',
  'group.member_removed': 'removed {target} from the group {group}',
  'group.grant_created': (entry) =>
    `granted {role} to the group {target}${entry.new?.['expires_at'] ? ' until {expires_at}' : ''}`,
  'group.grant_deleted': 'took a grant of {role} from the group {target}',

  'role.created': 'created the role {target}',
  'role.updated': (entry) =>
    `changed the ${differs(entry, 'permissions') ? 'permissions' : 'description'} of the role {target}`,
  'role.deleted': 'deleted the role {target}',

  'access_request.created': 'asked for {role} for {duration}',
  'access_request.approved': 'approved the request of {target} for {role}, for {duration}',
  'access_request.denied': 'denied the request of {target} for {role}',
  'access_request.withdrawn': 'withdrew their request for {role}',

  'domain.added': 'added the domain {target}',
  'domain.verified': 'verified the domain {target}',
  'domain.updated': 'changed the domain {target}',
  'domain.deleted': 'deleted the domain {target}',
  'connection.created': 'added the connection {target}',
  'connection.updated': 'changed the connection {target}',
  'connection.deleted': 'deleted the connection {target}',
  'connection.linked': '{target} was linked to the connection {provider}',
  'connection.unlinked': 'unlinked {target} from the connection {provider}',
  'sso.bypassed': 'got in without single sign-on, as an owner with a second factor',

  'directory.created': 'turned directory sync on',
  'directory.updated': 'changed the allowed addresses of directory sync',
  'directory.token_replaced': 'replaced the token of directory sync',
  'directory.deleted': 'turned directory sync off',
  'directory.user_added': 'began to manage {target}',
  'directory.user_updated': 'changed its record of {target}',
  'directory.user_replaced': 'gave the account {target} to another person',
  'directory.user_removed': 'stopped managing {target}',
  'directory.group_added': 'began to manage the group {target}',
  'directory.group_updated': 'changed its record of the group {target}',

  'service_account.created': 'created the service account {target}',
  'service_account.updated': update('the service account {target}', { active: 'enabled', disabled: 'disabled' }),
  'service_account.deleted': 'deleted the service account {target}',

  'trust.created': 'created the trust {target} for the service account {owner}',
  'trust.deleted': 'deleted the trust {target} of the service account {owner}',

  'key.created': 'created the API key {target}',
  'key.revoked': 'revoked the API key {target}',
  'address.refused': repeated('A caller outside the allowed addresses of {target} was refused'),
  'token.revoked': 'revoked a token of {target}',

  'user.created': selfOr('created their account', 'created the user {target}'),
  'user.updated': update('the user {target}', { active: 'enabled', disabled: 'disabled' }),
  'user.deleted': 'deleted the user {target}',
  'user.imported': 'imported users from {target}',
  'user.password_changed': selfOr('changed their password', 'changed the password of {target}'),
  'user.password_reset': 'The password of {target} was reset',
  'user.password_rehashed': 'The password of {target} was stored with a newer hash',
  'user.reset_requested': 'asked for a link to reset the password of {target}',
  'user.email_requested': 'asked to change their email to {email}',
  'user.email_changed': 'The email of {target} was changed',

  'factor.added': factorChange('{target} added the % {name}'),
  'factor.renamed': factorChange('{target} renamed their % to {name}'),
  'factor.removed': factorChange('{target} removed the % {name}'),
  'factor.reset': 'reset the second factors of {target}',
  'recovery_codes.replaced': '{target} replaced their recovery codes',
  'recovery_codes.used': '{target} used a recovery code, and has {left} left',

  'session.started': '{target} signed in',
  'session.ended': (entry) =>
    SESSION_ENDS[String(entry.new?.['reason'] ?? entry.old?.['reason'])] ?? 'ended a session of {target}',
  'device.approved': 'signed in to the app {app_name} on a device',
  'login.failed': repeated('Signing in as {target} failed'),

  'app.created': 'created the app {target}',
  'app.updated': update('the app {target}', { active: 'enabled', disabled: 'disabled' }),
  'app.deleted': 'deleted the app {target}',
  'app.secret_reset': 'replaced the secret of the app {target}',
  'app.link_key_added': 'added a link key to the app {target}',
  'app.link_key_deleted': 'deleted a link key of the app {target}',
  'webhook.created': 'gave the app {target} a webhook at {host}',
  'webhook.updated': 'moved the webhook of the app {target} to a URL at {host}',
  'webhook.disabled': 'disabled the webhook of the app {target}, whose URL answered 410',
  'webhook.enabled': 'enabled the webhook of the app {target} again',
  'webhook.deleted': 'deleted the webhook of the app {target}',
  'webhook.secret_reset': 'replaced the webhook secret of the app {target}',
  'webhook.resent': 'resent a webhook delivery to the app {target}',
  'assignment.created': 'assigned {target} to the app {app_name}',
  'assignment.updated': 'changed the attributes of {target} in the app {app_name}',
  'assignment.deleted': 'removed {target} from the app {app_name}',
  'consent.given': atResource('gave the app {app_name} access to their account'),
  'consent.withdrawn': atResource('withdrew the access of the app {app_name}'),
  'identity.linked': '{target} was linked to an account at {provider}',
  'identity.unlinked': '{target} was unlinked from an account at {provider}',

  'policy.published': (entry) =>
    entry.new?.['version'] ? 'published version {version} of the policy' : 'published the policy',
  'signing_key.created': 'created the signing key {target}',
  'signing_key.withdrawn': 'withdrew the signing key {target}',
  'signing_key.expired': 'The signing key {target} expired',
  'journal.rewound': 'The database lost its latest changes, so every token was revoked',
  'audit.trimmed': 'removed {entries} old entries from the audit log',
} satisfies Record<AuditAction, Phrase>;

/** The first parts of the actions, which the API filters by. */
export const KINDS = [...new Set(Object.keys(PHRASES).map((action) => action.replace(/\..*/, '')))].sort();
