import { inject } from '@angular/core';
import { MAT_DIALOG_DATA, MatDialogRef } from '@angular/material/dialog';

/** The base of every dialog. Its types tell `Dialogs.open` what to pass and what comes back. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- each subclass fixes Data
export abstract class Dialog<Data, Result = true> {
  readonly data = inject<Data>(MAT_DIALOG_DATA);
  private readonly ref = inject<MatDialogRef<unknown, Result>>(MatDialogRef);

  close(result: Result): void {
    this.ref.close(result);
  }
}
