import { Directive, TemplateRef, inject, input } from '@angular/core';
import type { PagedList } from '../data/paged-list';

/** One column of `rc-list`: `<ng-container *rcColumn="let item of list; title: 'Name'; sort: 'name'">`. */
@Directive({ selector: '[rcColumn]' })
export class Column<Item, Field extends string, Filters extends object> {
  readonly template = inject<TemplateRef<{ $implicit: Item }>>(TemplateRef);

  /** Only there to give the template its types. */
  readonly rcColumnOf = input.required<PagedList<Item, Field, Filters>>();
  /** The column of a row's actions has none. */
  readonly rcColumnTitle = input('');
  readonly rcColumnSort = input<NoInfer<Field>>();

  static ngTemplateContextGuard<Item, Field extends string, Filters extends object>(
    _column: Column<Item, Field, Filters>,
    _context: unknown,
  ): _context is { $implicit: Item } {
    return true;
  }
}
