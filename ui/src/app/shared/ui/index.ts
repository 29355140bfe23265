import { MatButton } from '@angular/material/button';
import { Card } from './card';
import { EmptyState } from './empty-state';
import { Icon } from './icon';
import { Identity } from './identity';
import { LoadState } from './load-state';
import { Moment } from './moment';
import { PageHeader } from './page-header';
import { Status } from './status';
import { Tags } from './tags';

/** The pieces that most screens are made of. */
export const UI = [Card, EmptyState, Icon, Identity, LoadState, MatButton, Moment, PageHeader, Status, Tags] as const;

// Angular's compiler imports each member of the group from here.
export { Card, EmptyState, Icon, Identity, LoadState, Moment, PageHeader, Status, Tags };
