import { Injectable, type Type, inject } from '@angular/core';
import { MatDialog, type MatDialogConfig } from '@angular/material/dialog';
import { firstValueFrom } from 'rxjs';
import { type Confirmation, ConfirmDialog } from './confirm-dialog';
import type { Dialog } from './dialog';
import { Toasts } from './toasts';

@Injectable({ providedIn: 'root' })
export class Dialogs {
  private readonly dialog = inject(MatDialog);
  private readonly toasts = inject(Toasts);

  /** Resolves to the dialog's result, or to nothing if it was dismissed. */
  open<Data, Result>(
    component: Type<Dialog<Data, Result>>,
    data: NoInfer<Data>,
    config: Pick<MatDialogConfig, 'width' | 'role' | 'disableClose'> = {},
  ): Promise<Result | undefined> {
    const ref = this.dialog.open<unknown, Data, Result>(component, {
      width: '520px',
      maxWidth: 'calc(100vw - 24px)',
      // Material moves the focus only after the animation, and would take it from someone who is already typing.
      delayFocusTrap: false,
      data,
      ...config,
    });
    return firstValueFrom(ref.beforeClosed(), { defaultValue: undefined });
  }

  /** Asks first, then runs the action inside the dialog, where a refusal can be read. True if it was done. */
  async confirm(confirmation: Confirmation): Promise<boolean> {
    const done = await this.open(ConfirmDialog, confirmation, { width: '440px', role: 'alertdialog' });
    if (done) this.toasts.show(confirmation.done);
    return done ?? false;
  }
}
