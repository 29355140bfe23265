import { toFailure } from '@core/api/failure';
import { describe, expect, it } from 'vitest';
import { githubTerms, kubernetesTerms, otherTerms } from './terms';

const issuer = 'https://issuer.example.com';
const uid = '6f1c2d0e-8a41-4b7c-9d35-0c2e7a9b1f44';

const github = (typed: object) =>
  githubTerms({ issuer, repository: '34', owner: '', branch: '', environment: '', ...typed });
const kubernetes = (typed: object) => kubernetesTerms({ issuer, uid, namespace: '', keys: '', ...typed });
const other = (claims: string) => otherTerms({ issuer, audience: '', subject: '', claims, keys: '' });

function refused(read: () => unknown): string[] {
  try {
    read();
    return [];
  } catch (error) {
    return toFailure(error).fields.map(({ field, line }) => (line ? `${field}:${line}` : field));
  }
}

describe('githubTerms', () => {
  it('pins only what was filled in, and no subject', () => {
    expect(github({ owner: ' ', branch: ' ' })).toEqual({ issuer, claims: { repository_id: '34' } });
  });

  it.each([
    ['main', 'refs/heads/main'],
    [' release/2 ', 'refs/heads/release/2'],
    ['refs/tags/v1', 'refs/tags/v1'],
  ])('reads the branch "%s" as %s', (branch, ref) => {
    expect(github({ branch }).claims).toMatchObject({ ref });
  });

  it.each(['acme/app', 'https://github.com/acme/app', 'R_kgDOAbc123', '034', '3 4', ' '])(
    'refuses the id "%s"',
    (repository) => {
      expect(refused(() => github({ repository }))).toEqual(['repository_id']);
    },
  );

  it('refuses patterns, which would never match', () => {
    expect(refused(() => github({ branch: 'release/*', environment: '*' }))).toEqual(['ref', 'environment']);
  });
});

describe('kubernetesTerms', () => {
  it('forgives capitals, spaces and a byte order mark', () => {
    const terms = kubernetes({ uid: ` ${uid.toUpperCase()}\n`, keys: '\uFEFF{"keys": []}\r\n' });
    expect(terms).toEqual({ issuer, claims: { '/kubernetes.io/serviceaccount/uid': uid }, jwks: { keys: [] } });
  });

  it.each(['{"keys": [', 'null', '[]', '{"kty": "RSA"}', '-----BEGIN PUBLIC KEY-----'])(
    'refuses %s as a key set',
    (keys) => {
      expect(refused(() => kubernetes({ keys }))).toEqual(['jwks']);
    },
  );
});

describe('otherTerms', () => {
  it('splits each line at its first =', () => {
    expect(other('a = b=c\r\n\r\n/d/0=e\n').claims).toEqual({ a: 'b=c', '/d/0': 'e' });
  });

  it('names each line that would otherwise be dropped', () => {
    expect(refused(() => other('a=1\nb\nc=\n=d\na=2'))).toEqual(['claims:2', 'claims:3', 'claims:4', 'claims:5']);
  });
});
