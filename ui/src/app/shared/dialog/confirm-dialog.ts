import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { Field } from '../form/field';
import { Dialog } from './dialog';
import { FormDialog } from './form-dialog';

export interface Confirmation {
  heading: string;
  /** What will happen. */
  text: string;
  submitLabel: string;
  action: () => Promise<unknown>;
  /** Shown once it has happened. */
  done: string;
  /** Text to type first, where much is lost for good. */
  typed?: string;
  harmless?: boolean;
}

@Component({
  selector: 'rc-confirm-dialog',
  imports: [Field, FormDialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data.heading"
      [text]="data.text"
      [submitLabel]="data.submitLabel"
      [action]="confirm"
      [danger]="!data.harmless"
      [blocked]="typed() !== (data.typed ?? '')"
    >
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

  protected readonly confirm = async () => {
    await this.data.action();
    this.close(true);
  };
}
