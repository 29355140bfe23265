import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { Api } from '@core/api/api';
import { Failure } from '@core/api/failure';
import type { Connection, Group } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { Icon } from '@shared/ui/icon';
import { CONNECTION, type ConnectionInTenant } from './connection';

interface Row {
  theirs: string;
  ours: string;
}

/** Someone who may not list the tenant's groups gets no `groups`, and types their names. */
@Component({
  selector: 'rc-group-map-dialog',
  imports: [FORM, Icon, MatButton, MatIconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Map groups"
      text="Copy the provider’s names from a test; Entra ID sends IDs. Whoever controls a group there gives its roles here."
      submitLabel="Save"
      [action]="save"
    >
      <rc-field name="groups" label="From the provider’s group to yours" [group]="true">
        <div class="stack tight">
          @for (row of rows(); track row; let index = $index) {
            <div class="pair">
              <input
                required
                autocomplete="off"
                autocapitalize="off"
                [attr.aria-label]="'Provider’s group ' + (index + 1)"
                [(ngModel)]="row.theirs"
              />
              @if (choices; as groups) {
                <select required [attr.aria-label]="'Your group ' + (index + 1)" [(ngModel)]="row.ours">
                  <option value="" disabled>Choose a group</option>
                  @for (group of groups; track group.id) {
                    <option [value]="group.id">{{ group.name }}</option>
                  }
                </select>
              } @else {
                <input required [attr.aria-label]="'Your group ' + (index + 1)" [(ngModel)]="row.ours" />
              }
              <button matIconButton type="button" [attr.aria-label]="'Remove row ' + (index + 1)" (click)="remove(row)">
                <rc-icon name="close" />
              </button>
            </div>
          }
        </div>
      </rc-field>
      @if (choices?.length === 0) {
        <p class="notice">First create a group under Groups. One that the directory manages cannot be mapped.</p>
      } @else {
        <div>
          <button type="button" matButton="outlined" (click)="add()"><rc-icon name="plus" />Add row</button>
        </div>
      }
    </rc-form-dialog>
  `,
  styles: `
    .pair {
      display: grid;
      grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
      gap: 8px;
      align-items: center;
    }
  `,
})
export class GroupMapDialog extends Dialog<ConnectionInTenant & { groups?: Group[] }, Connection> {
  private readonly api = inject(Api);
  private readonly before = this.data.connection.groups;

  protected readonly choices = this.data.groups?.filter(
    ({ id, managed }) => !managed || Object.values(this.before).includes(id),
  );
  protected readonly rows = signal<Row[]>(Object.entries(this.before).map(([theirs, ours]) => ({ theirs, ours })));

  protected add(): void {
    this.rows.update((rows) => [...rows, { theirs: '', ours: '' }]);
  }

  protected remove(row: Row): void {
    this.rows.update((rows) => rows.filter((other) => other !== row));
  }

  protected readonly save = async () => {
    const pairs = this.rows().map(({ theirs, ours }) => [theirs.trim(), ours] as const);
    const repeated = pairs.find(([name], index) => pairs.findIndex(([other]) => other === name) < index);
    if (repeated) throw new Failure(`“${repeated[0]}” is in two rows. A provider’s group leads to one of yours.`);
    const path = { tenant: this.data.tenant, id: this.data.connection.id };
    this.close(await this.api.patch(CONNECTION, { path, body: { groups: Object.fromEntries(pairs) } }));
  };
}
