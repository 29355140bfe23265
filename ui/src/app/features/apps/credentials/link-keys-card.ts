import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { showSecrets } from '../secrets-dialog';
import { LinkKeyDialog } from './link-key-dialog';

@Component({
  selector: 'rc-link-keys-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card
      heading="Link keys"
      text="They check the assertions and requests that the app signs. A public key also serves for private_key_jwt, in place of the client secret. To replace one, add another first."
    >
      @if (editable()) {
        <button cardAction matButton="outlined" (click)="add()"><rc-icon name="plus" />Add link key</button>
      }
      <rc-list
        label="Link keys"
        [list]="keys"
        [empty]="{
          icon: 'link',
          heading: 'No link keys',
          text: 'Without one, nothing that the app signs is accepted.',
        }"
      >
        <code *rcColumn="let key of keys; title: 'Key'">{{ key.id }}</code>
        <span *rcColumn="let key of keys; title: 'Algorithm'">{{ key.algorithm }}</span>
        <rc-moment *rcColumn="let key of keys; title: 'Added'" [at]="key.created_at" />
        <rc-action-menu *rcColumn="let key of keys" [name]="key.id" [actions]="actionsFor(key)" />
      </rc-list>
    </rc-card>
  `,
})
export class LinkKeysCard {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly path = { id: routeParam('id') };

  readonly editable = input.required<boolean>();

  protected readonly keys = new PagedList({
    sorting: { fields: ['created_at'], initial: '-created_at' },
    load: (request) => this.api.get('/v1/apps/{id}/link-keys', { ...request, path: this.path }),
  });

  protected async add(): Promise<void> {
    const key = await this.dialogs.open(LinkKeyDialog, this.path.id);
    if (!key) return;
    this.keys.reload();
    this.toasts.show('Link key added');
    await showSecrets(this.dialogs, 'Copy the new link key', { linkKey: key.secret });
  }

  protected actionsFor({ id: key }: Schemas['LinkKey']): Action[] {
    const run = () =>
      this.dialogs.confirm({
        heading: 'Delete this link key?',
        text: 'What the app signs with it is refused from now on, and the app’s access tokens stop working at once.',
        submitLabel: 'Delete key',
        done: 'Link key deleted',
        action: () => this.api.delete('/v1/apps/{id}/link-keys/{key}', { path: { ...this.path, key } }),
      });
    return [{ title: 'Delete', offered: this.editable(), danger: true, run, after: this.keys.reload }];
  }
}
