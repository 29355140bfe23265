import { Injectable, Injector, inject } from '@angular/core';
import type { Need } from '@core/api/failure';
import type { StepUp } from '@core/auth/step-up';

@Injectable()
export class StepUpInDialog implements StepUp {
  private readonly injector = inject(Injector);
  private open?: Promise<boolean>;

  /** Requests that are refused together share one dialog. */
  ask(need: Need): Promise<boolean> {
    return (this.open ??= this.show(need).finally(() => (this.open = undefined)));
  }

  private async show(need: Need): Promise<boolean> {
    // Loaded late, to keep dialogs out of the first load.
    const [{ Dialogs }, { StepUpDialog }] = await Promise.all([
      import('@shared/dialog/dialogs'),
      import('./step-up-dialog'),
    ]);
    const config = { width: '440px', role: 'alertdialog' } as const;
    return (await this.injector.get(Dialogs).open(StepUpDialog, need, config)) ?? false;
  }
}
