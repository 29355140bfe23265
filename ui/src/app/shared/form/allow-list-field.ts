import { ChangeDetectionStrategy, Component, model } from '@angular/core';
import { Field } from './field';
import { TagInput } from './tag-input';

@Component({
  selector: 'rc-allow-list-field',
  imports: [Field, TagInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-field
      name="allowed_cidrs"
      label="Allowed addresses"
      hint="IP addresses or CIDR ranges. Press Enter after each, or paste a list. With none, any address is allowed."
      [optional]="true"
    >
      <rc-tag-input placeholder="203.0.113.0/24" [(values)]="ranges" />
    </rc-field>
  `,
})
export class AllowListField {
  readonly ranges = model.required<string[]>();
}
