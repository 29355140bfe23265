import { ActionMenu } from './action-menu';
import { Column } from './column';
import { Filter } from './filter';
import { List } from './list';

export type { Action } from './action-menu';

/** What a screen imports to show a list. */
export const LIST = [ActionMenu, Column, Filter, List] as const;

// Angular's compiler imports each member of the group from here.
export { ActionMenu, Column, Filter, List };
