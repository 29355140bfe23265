import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { Choice } from '../form/choice';
import { Field } from '../form/field';
import { Dialog } from './dialog';
import { FormDialog } from './form-dialog';

export interface Confirmation {
  heading: string;
  /** What will happen. */
  text: string;
  submitLabel: string;
  /** A checkbox, at first not ticked, whose state `action` gets. One that is `required` has to be ticked. */
  option?: { label: string; text: string; required?: boolean };
  action: (ticked: boolean) => Promise<unknown>;
  /** Shown once it has happened. */
  done: string;
  /** Text to type first, where much is lost for good. */
  typed?: string;
  harmless?: boolean;
}

@Component({
  selector: 'rc-confirm-dialog',
  imports: [Choice, Field, FormDialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data.heading"
      [text]="data.text"
      [submitLabel]="data.submitLabel"
      [action]="confirm"
      [danger]="!data.harmless"
      [blocked]="typed() !== (data.typed ?? '') || (data.option?.required === true && !ticked())"
    >
      @if (data.option; as option) {
        <rc-choice [label]="option.label" [text]="option.text" [(checked)]="ticked" />
      }
      @if (data.typed) {
        <rc-field name="confirmation" [label]="'Type ' + data.typed + ' to confirm'">
          <input #box autocomplete="off" autocapitalize="off" (input)="typed.set(box.value.trim())" />
        </rc-field>
      }
    </rc-form-dialog>
  `,
})
export class ConfirmDialog extends Dialog<Confirmation> {
  protected readonly typed = signal('');
  protected readonly ticked = signal(false);

  protected readonly confirm = async () => {
    await this.data.action(this.ticked());
    this.close(true);
  };
}
