import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, contentChildren, input } from '@angular/core';
import type { PagedList } from '../data/paged-list';
import { EmptyState } from '../ui/empty-state';
import { Icon } from '../ui/icon';
import type { IconName } from '../ui/icons';
import { LoadState } from '../ui/load-state';
import { Column } from './column';
import { Pager } from './pager';
import { SearchBox } from './search-box';

export interface Empty {
  icon: IconName;
  heading: string;
  text: string;
}

/** A table over a `PagedList`, with its search box, filters, pager and its loading, empty and error states. */
@Component({
  selector: 'rc-list',
  imports: [EmptyState, Icon, LoadState, NgTemplateOutlet, Pager, SearchBox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="toolbar">
      @if (searchLabel(); as label) {
        <rc-search-box [label]="label" [value]="list().search()" (valueChange)="list().search.set($event)" />
      }
      <ng-content />
    </div>
    <div class="sheet" [attr.aria-busy]="list().page.loading()">
      <rc-load-state [of]="list().page" />
      @if (list().items().length > 0) {
        <div class="scroller" [class.wide]="wide()" [attr.tabindex]="wide() ? 0 : null">
          <table [attr.aria-label]="label()" [class.stacking]="!wide()">
            <thead>
              <tr>
                @for (column of columns(); track column) {
                  <th scope="col" [attr.aria-sort]="order(column.rcColumnSort())">
                    @if (column.rcColumnSort(); as field) {
                      <button type="button" class="sort" (click)="list().toggleSort(field)">
                        {{ column.rcColumnTitle() }}<rc-icon name="arrow-up" />
                      </button>
                    } @else {
                      <span [class.visually-hidden]="!column.rcColumnTitle()">{{
                        column.rcColumnTitle() || 'Actions'
                      }}</span>
                    }
                  </th>
                }
              </tr>
            </thead>
            <tbody>
              @for (item of list().items(); track keyOf(item)) {
                <tr>
                  @for (column of columns(); track column) {
                    <td [class.actions]="!column.rcColumnTitle()" [attr.data-title]="column.rcColumnTitle()">
                      <div><ng-container *ngTemplateOutlet="column.template; context: { $implicit: item }" /></div>
                    </td>
                  }
                </tr>
              }
            </tbody>
          </table>
        </div>
        <rc-pager [list]="list()" [label]="label()" />
      } @else if (list().page.value()) {
        @if (list().narrowed()) {
          <rc-empty-state icon="search" heading="Nothing matches" text="Try other words, or fewer filters." />
        } @else {
          <rc-empty-state [icon]="empty().icon" [heading]="empty().heading" [text]="empty().text" />
        }
      }
    </div>
  `,
})
export class List<Item extends { id: string } | { name: string }, Field extends string, Filters extends object> {
  readonly list = input.required<PagedList<Item, Field, Filters>>();
  readonly label = input.required<string>();
  readonly empty = input.required<Empty>();
  /** Without it there is no search box. */
  readonly searchLabel = input<string>();
  /** A wide table scrolls sideways on a phone, where others stack their cells. */
  readonly wide = input(false);

  protected readonly columns = contentChildren<Column<Item, Field, Filters>>(Column);

  /** Rows keep their elements across a reload, so that the focus stays on the button that caused it. */
  protected keyOf(item: { id: string } | { name: string }): string {
    return 'id' in item ? item.id : item.name;
  }

  protected order(field: Field | undefined): 'ascending' | 'descending' | null {
    if (!field) return null;
    if (this.list().sort() === field) return 'ascending';
    return this.list().sort() === `-${field}` ? 'descending' : null;
  }
}
