import type { Page } from '@core/api/types';

export const LARGEST_PAGE = 200;

/** Every item of a list that stays short, such as the roles or the apps. */
export async function allPages<Item>(
  load: (query: { limit: number; cursor?: string }) => Promise<Page<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await load({ limit: LARGEST_PAGE, cursor });
    items.push(...page.items);
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return items;
}
