import { Failure } from '@core/api/failure';
import type { Schemas } from '@core/api/types';
import { KUBERNETES_NAMESPACE, KUBERNETES_UID } from './platform';

// Each function turns what was typed in one form into the terms of a trust, or throws what is wrong with it.

export type Terms = Pick<Schemas['NewTrust'], 'issuer' | 'audience' | 'subject' | 'claims' | 'jwks'>;

/** The part of the form that differs between platforms. */
export abstract class TermsFields {
  abstract terms(): Terms;
}

type Typed<Field extends string> = Record<Field | 'issuer', string>;
type Problems = Schemas['FieldError'][];

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

export function githubTerms(typed: Typed<'repository' | 'owner' | 'branch' | 'environment'>): Terms {
  return checked((problems) => {
    const branch = exact('ref', typed.branch, problems);
    const claims = filledIn({
      repository_id: githubId('repository_id', typed.repository, problems),
      repository_owner_id: typed.owner.trim() && githubId('repository_owner_id', typed.owner, problems),
      ref: !branch || branch.startsWith('refs/') ? branch : `refs/heads/${branch}`,
      environment: exact('environment', typed.environment, problems),
    });
    return { issuer: typed.issuer.trim(), claims };
  });
}

export function kubernetesTerms(typed: Typed<'uid' | 'namespace' | 'keys'>): Terms {
  return checked((problems) => {
    const uid = typed.uid.trim().toLowerCase();
    if (!UUID.test(uid)) {
      const message = 'Enter the UID, not the name, which a later service account could take. This prints it:';
      problems.push({ field: 'uid', message });
    }
    const namespace = exact('namespace', typed.namespace, problems);
    const claims = filledIn({ [KUBERNETES_UID]: uid, [KUBERNETES_NAMESPACE]: namespace });
    return { issuer: typed.issuer.trim(), claims, jwks: keySet(typed.keys, problems) };
  });
}

export function otherTerms(typed: Typed<'audience' | 'subject' | 'claims' | 'keys'>): Terms {
  return checked((problems) => ({
    issuer: typed.issuer.trim(),
    audience: typed.audience.trim(),
    subject: typed.subject.trim(),
    claims: claimLines(typed.claims, problems),
    jwks: keySet(typed.keys, problems),
  }));
}

function checked(read: (problems: Problems) => Terms): Terms {
  const errors: Problems = [];
  const terms = read(errors);
  if (errors.length > 0) throw new Failure('Some values cannot be used.', { errors });
  return terms;
}

function filledIn(claims: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(claims).filter(([, value]) => value));
}

function githubId(field: string, typed: string, problems: Problems): string {
  const id = typed.trim();
  if (!/^[1-9]\d*$/.test(id)) {
    problems.push({ field, message: 'Enter the number, not the name, which someone else could take. This prints it:' });
  }
  return id;
}

/** The daemon would take a pattern as plain text, and the trust would never match. */
function exact(field: string, typed: string, problems: Problems): string {
  if (typed.includes('*')) problems.push({ field, message: 'Enter one exact name. A * does not match others here.' });
  return typed.trim();
}

function claimLines(typed: string, problems: Problems): Record<string, string> {
  const claims = new Map<string, string>();
  for (const [index, text] of typed.split('\n').entries()) {
    if (!text.trim()) continue;
    const [name = '', value = ''] = text.split(/=(.*)/s).map((part) => part.trim());
    const refuse = (message: string) => problems.push({ field: 'claims', line: index + 1, message });
    if (!name || !value) refuse('write a name, an = and a value, such as project_id=42.');
    else if (claims.has(name)) refuse(`${name} is pinned twice. Another value needs another trust.`);
    else claims.set(name, value);
  }
  return Object.fromEntries(claims);
}

function keySet(typed: string, problems: Problems): Terms['jwks'] {
  if (!typed.trim()) return undefined;
  try {
    const set = JSON.parse(typed.trim()) as Record<string, unknown> | null;
    if (Array.isArray(set?.['keys'])) return set;
  } catch {
    // Text that is no JSON gets the same advice as JSON that is no key set.
  }
  problems.push({ field: 'jwks', message: 'Paste the whole key set, which is JSON such as {"keys": [...]}.' });
  return undefined;
}
