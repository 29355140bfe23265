import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import type { Connection } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Dialogs } from '@shared/dialog/dialogs';
import { UI } from '@shared/ui';
import { loadGroups } from '../groups/group-catalogue';
import { GroupMapDialog } from './group-map-dialog';
import { OptionsDialog } from './options-dialog';

@Component({
  selector: 'rc-options-card',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Who gets what" text="Mapped groups are joined and left at each sign-in.">
      <ng-container cardAction>
        <button matButton="outlined" (click)="editOptions()">Edit options</button>
        <button matButton="outlined" [disabled]="groups.loading()" (click)="mapGroups()">Map groups</button>
      </ng-container>
      <dl class="facts">
        <dt>Join</dt>
        <dd>{{ connection().join ? 'Anyone from a verified domain' : 'Only members and invited people' }}</dd>
        <dt>Trust MFA</dt>
        <dd>{{ connection().trust_mfa ? 'For every sign-in' : 'Only when the provider reports a second factor' }}</dd>
        <dt>Groups</dt>
        <dd><rc-tags [max]="12" [values]="mappings()" /></dd>
      </dl>
    </rc-card>
  `,
  styles: `
    dd {
      overflow-wrap: anywhere;
    }
  `,
})
export class OptionsCard {
  private readonly dialogs = inject(Dialogs);
  private readonly tenant = routeParam('tenant');

  readonly connection = input.required<Connection>();
  readonly saved = output<Connection>();

  protected readonly groups = loadGroups(() => this.tenant);
  protected readonly mappings = computed(() => {
    const names = new Map(this.groups.value()?.map(({ id, name }) => [id, name]));
    return Object.entries(this.connection().groups).map(([theirs, id]) => `${theirs} → ${names.get(id) ?? id}`);
  });

  protected async editOptions(): Promise<void> {
    const saved = await this.dialogs.open(OptionsDialog, { tenant: this.tenant, connection: this.connection() });
    if (saved) this.saved.emit(saved);
  }

  protected async mapGroups(): Promise<void> {
    const data = { tenant: this.tenant, connection: this.connection(), groups: this.groups.value() };
    const saved = await this.dialogs.open(GroupMapDialog, data, { width: '600px' });
    if (saved) this.saved.emit(saved);
  }
}
