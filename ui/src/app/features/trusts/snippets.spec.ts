import { describe, expect, it } from 'vitest';
import { GITHUB_ISSUER, platformOf } from './platform';
import { snippetsFor } from './snippets';

describe('snippetsFor', () => {
  const exchange = {
    tokenUrl: 'https://auth.example.com/a&b/oauth/token',
    clientId: '1',
    audience: '"$(id)" ${{ x }}',
  };

  it('keeps an audience and a URL from being run in a workflow', () => {
    const text = snippetsFor('github', exchange)[0]?.text;
    expect(text).toContain('&audience=%22%24(id)%22%20%24%7B%7B%20x%20%7D%7D"');
    expect(text).toContain(`curl -fsS '${exchange.tokenUrl}'`);
  });

  it('keeps an audience one string in a pod’s spec', () => {
    expect(snippetsFor('kubernetes', exchange)[0]?.text).toContain('audience: "\\"$(id)\\" ${{ x }}"\n');
  });
});

describe('platformOf', () => {
  it('knows a trust that pins only a subject', () => {
    const issuer = 'https://issuer.example.com';
    expect(platformOf({ issuer: GITHUB_ISSUER, subject: 'repo:acme/app:*', claims: {} })).toBe('github');
    expect(platformOf({ issuer, subject: 'system:serviceaccount:a:b', claims: {} })).toBe('kubernetes');
    expect(platformOf({ issuer, subject: 'project:7', claims: {} })).toBe('other');
  });
});
