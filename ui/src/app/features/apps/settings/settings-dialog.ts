import { inject } from '@angular/core';
import { Api } from '@core/api/api';
import type { App, Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';

/** The base of the dialogs that each edit some of an app's settings, and close with the saved app. */
export abstract class SettingsDialog extends Dialog<App, App> {
  protected readonly api = inject(Api);

  protected readonly app = this.data;

  protected async update(body: Schemas['AppSettings']): Promise<void> {
    this.close(await this.api.patch('/v1/apps/{id}', { path: { id: this.app.id }, body }));
  }
}
