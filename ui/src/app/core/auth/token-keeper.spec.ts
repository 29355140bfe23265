import { describe, expect, it } from 'vitest';
import { TokenKeeper } from './token-keeper';

function setUp(startTime = 0) {
  const world = { now: startTime, down: false, refreshes: [] as string[], announced: [] as string[] };
  const keeper = new TokenKeeper(
    { access: 'access-0', refresh: 'refresh-0', expiresIn: 900 },
    {
      refresh: (token, tenant) => {
        if (world.down) return Promise.reject(new Error('unavailable'));
        const count = world.refreshes.push(tenant ? `${token} for ${tenant}` : token);
        return Promise.resolve({ access: `access-${count}`, refresh: `refresh-${count}`, expiresIn: 900 });
      },
      renewed: (token) => {
        world.announced.push(token);
        return Promise.resolve();
      },
    },
    () => world.now,
  );
  return { keeper, world };
}

describe('TokenKeeper', () => {
  it.each([0, Date.UTC(2040, 0)])(
    'renews a token near the end of its life, on a clock that starts at %d',
    async (start) => {
      const { keeper, world } = setUp(start);
      world.now += 800_000;
      expect(await keeper.current()).toBe('access-0');
      world.now += 20_000;
      expect(await keeper.current()).toBe('access-1');
      expect(await keeper.current()).toBe('access-1');
    },
  );

  it('renews once for requests that were refused together', async () => {
    const { keeper, world } = setUp();
    const tokens = await Promise.all([1, 2, 3].map(() => keeper.replace('access-0')));
    expect(tokens).toEqual(['access-1', 'access-1', 'access-1']);
    expect(world.announced).toEqual(['access-1']);
  });

  it('never uses a refresh token twice, even when a switch of tenant meets a renewal', async () => {
    const { keeper, world } = setUp();
    await Promise.all([keeper.replace('access-0'), keeper.renew('acme')]);
    expect(world.refreshes).toEqual(['refresh-0', 'refresh-1 for acme']);
  });

  it('keeps its tokens through a renewal that fails', async () => {
    const { keeper, world } = setUp();
    world.down = true;
    await expect(keeper.renew()).rejects.toThrow('unavailable');
    expect(await keeper.current()).toBe('access-0');
    world.down = false;
    expect(await keeper.renew()).toBe('access-1');
  });
});
