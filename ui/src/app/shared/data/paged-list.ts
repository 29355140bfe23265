import { computed, effect, linkedSignal, signal, untracked } from '@angular/core';
import type { Page } from '@core/api/types';
import { Loaded } from './loaded';

export type Sort<Field extends string> = Field | `-${Field}`;

export interface PageQuery<Field extends string> {
  limit: number;
  cursor?: string;
  q?: string;
  sort?: Sort<Field>;
}

/** What a list asks with, ready to be passed to the API. */
export interface PageRequest<Field extends string, Filters = object> {
  query: PageQuery<Field> & Filters;
  signal: AbortSignal;
}

interface TextSignal {
  (): string | undefined;
  set(value: string): void;
}

interface ListOptions<Item, Field extends string, Filters> {
  load: (request: PageRequest<Field, Filters>) => Promise<Page<Item>> | undefined;
  /** The fields that the server sorts by, and the order to start in. */
  sorting?: { fields: Field[]; initial: Sort<NoInfer<Field>> };
  /** A change of these goes back to the first page. */
  filters?: () => Filters;
  /** The filters are the question itself, so an empty answer is not put down to them. */
  fixedFilters?: boolean;
  /** Where the search text lives, if it is to be kept in the address. */
  search?: TextSignal;
  pageSize?: number;
}

/** A list that the server searches, sorts and pages. Only one page is ever held. */
export class PagedList<Item, Field extends string = never, Filters extends object = object> {
  readonly search: TextSignal;
  readonly sort = signal<Sort<Field> | undefined>(undefined);
  readonly page: Loaded<Page<Item>>;

  private readonly criteria = computed(
    () => ({ ...this.options.filters?.(), q: this.search()?.trim(), sort: this.sort() }),
    { equal: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
  );
  /** The cursor of each page after the first, up to the present one. The API only pages forwards. */
  private readonly cursors = linkedSignal<unknown, string[]>({ source: this.criteria, computation: () => [] });

  readonly items = computed(() => this.page.value()?.items ?? []);
  readonly pageNumber = computed(() => this.cursors().length + 1);
  readonly hasNext = computed(() => Boolean(this.page.value()?.next_cursor));
  readonly narrowed = computed(() => {
    const filters = this.options.fixedFilters ? undefined : this.options.filters?.();
    return Boolean(this.search()) || Object.values(filters ?? {}).some(Boolean);
  });

  readonly reload = () => this.page.reload();

  constructor(private readonly options: ListOptions<Item, Field, Filters>) {
    this.search = options.search ?? signal('');
    this.sort.set(options.sorting?.initial);
    this.page = new Loaded((signal) => {
      const query = { ...this.criteria(), limit: options.pageSize ?? 25, cursor: this.cursors().at(-1) };
      return options.load({ query: query as PageQuery<Field> & Filters, signal });
    });
    // Deleting the only item of the last page would leave an empty page with no way back.
    effect(() => {
      if (this.page.value()?.items.length === 0) untracked(() => this.previous());
    });
  }

  next(): void {
    const cursor = this.page.value()?.next_cursor;
    if (cursor && cursor !== this.cursors().at(-1)) this.cursors.update((cursors) => [...cursors, cursor]);
  }

  previous(): void {
    if (this.pageNumber() > 1) this.cursors.update((cursors) => cursors.slice(0, -1));
  }

  toggleSort(field: Field): void {
    this.sort.update((sort) => (sort === field ? (`-${field}` as const) : field));
  }
}
