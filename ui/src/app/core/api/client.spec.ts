import { afterEach, describe, expect, it, vi } from 'vitest';
import { ApiClient } from './client';

const client = new ApiClient({
  issuer: 'https://example.com/auth',
  accessToken: () => Promise.resolve('first'),
  replaceToken: (refused) => Promise.resolve(`after-${refused}`),
});

/** Answers with the responses in turn, and returns the requests as they arrive. */
function serve(...responses: Response[]): Request[] {
  const requests: Request[] = [];
  vi.stubGlobal('fetch', (url: string, init: RequestInit) => {
    const response = responses[requests.push(new Request(url, init)) - 1];
    return response ? Promise.resolve(response) : Promise.reject(new TypeError('Failed to fetch'));
  });
  return requests;
}

const refusal = (status: number, detail: string) => Response.json({ detail, request_id: 'r1' }, { status });

afterEach(() => vi.unstubAllGlobals());

describe('ApiClient', () => {
  it('escapes values, leaves out empty filters and keeps the path of the issuer', async () => {
    const requests = serve(Response.json({ items: [], next_cursor: null }));
    await client.get('/v1/tenants/{tenant}/members', { path: { tenant: 'a/b' }, query: { q: 'pat+1@', role: '' } });
    expect(requests[0]?.url).toBe('https://example.com/auth/v1/tenants/a%2Fb/members?q=pat%2B1%40');
  });

  it('sends a request again with a new token after a 401', async () => {
    const requests = serve(refusal(401, 'Void.'), Response.json({ name: 'Ada' }));
    expect(await client.patch('/v1/me', { body: { name: 'Ada' } })).toEqual({ name: 'Ada' });
    expect(requests.map((request) => request.headers.get('Authorization'))).toEqual([
      'Bearer first',
      'Bearer after-first',
    ]);
    expect(await requests[1]?.json()).toEqual({ name: 'Ada' });
  });

  it('gives up after a second 401', async () => {
    const requests = serve(refusal(401, 'Void.'), refusal(401, 'Still void.'));
    await expect(client.get('/v1/me')).rejects.toThrow('Still void.');
    expect(requests).toHaveLength(2);
  });

  it('does not repeat any other refusal', async () => {
    const requests = serve(refusal(403, 'Not for you.'));
    await expect(client.get('/v1/me')).rejects.toMatchObject({ problem: { status: 403, request_id: 'r1' } });
    expect(requests).toHaveLength(1);
  });

  describe('asked for a step-up', () => {
    const lacking = (code: string) => Response.json({ code, detail: code }, { status: 403 });

    function steppingUp(agrees: boolean) {
      const asked: string[] = [];
      const api = new ApiClient({
        issuer: 'https://example.com',
        accessToken: () => Promise.resolve(`token-${asked.length}`),
        stepUp: (need) => Promise.resolve(asked.push(need) > 0 && agrees),
      });
      return { api, asked };
    }

    it('repeats the request with the new token', async () => {
      const requests = serve(lacking('mfa_required'), lacking('sign_in_too_old'), Response.json({}));
      const { api, asked } = steppingUp(true);
      await api.post('/v1/me/recovery-codes');
      expect(asked).toEqual(['factor', 'recent factor']);
      expect(requests[2]?.headers.get('Authorization')).toBe('Bearer token-2');
    });

    it.each([true, false])('asks only once, whether the user agrees (%s) or not', async (agrees) => {
      serve(lacking('mfa_required'), lacking('mfa_required'));
      const { api, asked } = steppingUp(agrees);
      await expect(api.get('/v1/me')).rejects.toThrow('mfa_required');
      expect(asked).toEqual(['factor']);
    });
  });

  it('sends a file as CSV, whatever the browser takes it for', async () => {
    const requests = serve(Response.json({}));
    const body = new Blob(['email'], { type: 'application/vnd.ms-excel' });
    await client.post('/v1/tenants/{tenant}/invitations', { path: { tenant: 'acme' }, body });
    expect(requests[0]?.headers.get('Content-Type')).toBe('text/csv');
  });

  it('has words for the page of a proxy, and for no answer at all', async () => {
    serve(new Response('<h1>Bad Gateway</h1>', { status: 502 }));
    await expect(client.get('/v1/me')).rejects.toThrow('status 502');
    await expect(client.get('/v1/me')).rejects.toThrow('could not be reached');
  });
});
