import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import { Dialogs } from '@shared/dialog/dialogs';
import { UI } from '@shared/ui';
import { TenantDialog } from './tenant-dialog';

/** Shown only to those who may create a tenant. It opens the new one. */
@Component({
  selector: 'rc-create-tenant-button',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (access.can('system.tenants.write') || access.can('tenants.create')) {
      <button matButton="filled" (click)="create()"><rc-icon name="plus" />Create tenant</button>
    }
  `,
})
export class CreateTenantButton {
  protected readonly access = inject(Access);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);

  protected async create(): Promise<void> {
    const tenant = await this.dialogs.open(TenantDialog, undefined);
    if (tenant) await this.router.navigate(['/t', tenant.slug]);
  }
}
