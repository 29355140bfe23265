import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { PermissionsField } from '@shared/form/permissions-field';
import { SettingsDialog } from './settings-dialog';

@Component({
  selector: 'rc-agreement-dialog',
  imports: [Choice, FORM, PermissionsField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Edit agreement"
      text="Users see each permission by its description. A new required one makes everyone agree again."
      submitLabel="Save"
      [action]="save"
    >
      <rc-choice
        label="It belongs to another company"
        text="It gets no token until the user has agreed. Your own apps ask only to act while the user is away."
        [(checked)]="thirdParty"
      />
      <rc-permissions-field
        name="required_permissions"
        label="Required permissions"
        hint="Users agree to all of these, or cannot use the app. Press Enter after each."
        [(permissions)]="required"
      />
      <rc-permissions-field
        name="optional_permissions"
        label="Optional permissions"
        hint="Users choose among these."
        [(permissions)]="optional"
      />
    </rc-form-dialog>
  `,
})
export class AgreementDialog extends SettingsDialog {
  protected readonly thirdParty = signal(this.app.third_party);
  protected readonly required = signal(this.app.required_permissions);
  protected readonly optional = signal(this.app.optional_permissions);

  protected readonly save = () =>
    this.update({
      third_party: this.thirdParty(),
      required_permissions: this.required(),
      optional_permissions: this.optional(),
    });
}
