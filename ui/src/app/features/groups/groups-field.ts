import { ChangeDetectionStrategy, Component, computed, inject, input, model } from '@angular/core';
import { Access } from '@core/access';
import { ChoiceList } from '@shared/form/choice-list';
import { Field } from '@shared/form/field';
import { listed } from '@shared/text/words';
import { roleTags } from '../access/holder';
import { loadGroups } from './group-catalogue';

/** The groups that someone joins. It shows only if there is one whose roles the user may give. */
@Component({
  selector: 'rc-groups-field',
  imports: [ChoiceList, Field],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (options().length > 0 || groups.failure()) {
      <rc-field name="groups" label="Groups" [group]="true" [optional]="true">
        <rc-choice-list noun="group" [of]="groups" [options]="options()" [(selected)]="selected" />
      </rc-field>
    }
  `,
})
export class GroupsField {
  private readonly access = inject(Access);

  readonly tenant = input.required<string>();
  /** Their ids. */
  readonly selected = model.required<string[]>();

  protected readonly groups = loadGroups(this.tenant);
  protected readonly options = computed(() =>
    (this.groups.value() ?? [])
      .filter((group) => !group.managed && group.grants.every((grant) => this.access.canDelegate(grant.role)))
      .map(({ id, name, grants }) => ({
        id,
        name,
        locked: false,
        text: `Gives ${listed(roleTags(grants)) || 'no role'}`,
      })),
  );
}
