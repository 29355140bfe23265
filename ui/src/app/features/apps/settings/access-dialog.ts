import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Access } from '@core/access';
import { Loaded } from '@shared/data/loaded';
import { afterTyping } from '@shared/data/typing';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { LimitField } from '@shared/form/limit-field';
import { serviceAccountsOf } from './service-accounts';
import { SettingsDialog } from './settings-dialog';

const BY_ID = 'by id';

/** The app that it is given names its tenant by the slug, where that is known. */
@Component({
  selector: 'rc-access-dialog',
  imports: [Choice, FORM, LimitField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Edit access"
      text="A change that narrows the app voids its tokens."
      submitLabel="Save"
      [action]="save"
    >
      <rc-field name="tenant" label="Tenant" hint="The slug of the one tenant that it serves." [optional]="true">
        <input list="app-tenants" autocomplete="off" autocapitalize="off" placeholder="Any" [(ngModel)]="tenant" />
        <datalist id="app-tenants">
          @for (found of tenants.value()?.items; track found.id) {
            <option [value]="found.slug">{{ found.name }}</option>
          }
        </datalist>
      </rc-field>
      <rc-choice
        label="Only assigned users"
        text="Otherwise every member can use it, unless it has attributes."
        [(checked)]="assignedOnly"
      />
      <rc-field name="service_account" label="Service account" hint="What it acts as when no user is involved.">
        <select #select (change)="account.set(select.value)">
          <option value="" [selected]="!account()">None</option>
          @for (option of accounts(); track option.id) {
            <option [value]="option.id" [selected]="option.id === account()">{{ option.name }}</option>
          }
          <option [value]="byId" [selected]="account() === byId">Another, by its client ID…</option>
        </select>
        @if (account() === byId) {
          <input class="mono" aria-label="Client ID of the service account" required [(ngModel)]="typedAccount" />
        }
      </rc-field>
      <rc-limit-field
        name="ceiling"
        label="Ceiling"
        text="Otherwise its tokens can hold anything but the permissions that manage this installation."
        [(limit)]="ceiling"
      />
    </rc-form-dialog>
  `,
})
export class AccessDialog extends SettingsDialog {
  private readonly listsTenants = inject(Access).can('system.tenants.read');

  protected readonly byId = BY_ID;
  protected readonly tenant = signal(this.app.tenant);
  protected readonly assignedOnly = signal(this.app.assigned_only);
  protected readonly account = signal(this.app.service_account);
  protected readonly typedAccount = signal('');
  protected readonly ceiling = signal(this.app.ceiling);

  private readonly slug = computed(() => this.tenant().trim());
  private readonly search = afterTyping(this.slug);
  protected readonly tenants = new Loaded((signal) =>
    this.listsTenants ? this.api.get('/v1/tenants', { query: { q: this.search() }, signal }) : undefined,
  );
  /** Half a slug names no tenant, and is not asked about. */
  private readonly home = computed(() => {
    const slug = this.slug();
    if (!slug) return 'system';
    return slug === this.app.tenant ? slug : this.tenants.value()?.items.find((found) => found.slug === slug)?.slug;
  });
  private readonly listed = serviceAccountsOf(this.home);
  /** The chosen account stays on offer when the tenant changes, so that the form shows what it would send. */
  protected readonly accounts = computed(() => {
    const id = this.account();
    const known = !id || id === BY_ID || this.listed().some((account) => account.id === id);
    return known ? this.listed() : [{ id, name: id }, ...this.listed()];
  });

  protected readonly save = () =>
    this.update({
      tenant: this.slug(),
      assigned_only: this.assignedOnly(),
      service_account: this.account() === BY_ID ? this.typedAccount().trim() : this.account(),
      ceiling: this.ceiling(),
    });
}
