import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { MatMenu, MatMenuItem, MatMenuTrigger } from '@angular/material/menu';
import { Api } from '@core/api/api';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { saveFile } from '@shared/data/save-file';
import { Toasts } from '@shared/dialog/toasts';
import { LIST } from '@shared/list';
import { startOfDay } from '@shared/text/time';
import { capitalized, spaced } from '@shared/text/words';
import { UI } from '@shared/ui';
import { AuditEvent } from './audit-event';
import { KINDS } from './phrases';

/** The log of the tenant in the route, or without one the whole log. */
@Component({
  selector: 'rc-audit-page',
  imports: [AuditEvent, LIST, MatMenu, MatMenuItem, MatMenuTrigger, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header
      [heading]="tenant ? 'Audit log' : 'All activity'"
      [text]="'Who did what, ' + (tenant ? 'in this tenant.' : 'in every tenant and outside them.')"
    >
      <button matButton="outlined" [disabled]="exporting()" [matMenuTriggerFor]="formats">
        <rc-icon name="download" />Export
      </button>
      <mat-menu #formats xPosition="before">
        <button mat-menu-item (click)="export('csv')">CSV, for a spreadsheet</button>
        <button mat-menu-item (click)="export('jsonl')">JSON Lines</button>
      </mat-menu>
    </rc-page-header>
    <rc-list
      class="log"
      label="Audit log"
      searchLabel="Search the log"
      [list]="entries"
      [empty]="{
        icon: 'history',
        heading: 'Nothing has happened yet',
        text: 'Every change is recorded here as it is made.',
      }"
    >
      <rc-filter label="Kind of event" all="All events" [param]="action" [choices]="kinds()" [titleOf]="kindTitle" />
      <button matButton="outlined" class="more" [attr.aria-expanded]="unfolded()" (click)="unfolded.set(!unfolded())">
        <rc-icon name="sliders" />More filters
      </button>
      @if (unfolded()) {
        <div class="columns">
          @for (field of fields; track field.label) {
            <label>
              <span class="muted small">{{ field.label }}</span>
              <input
                #box
                autocomplete="off"
                [type]="field.type"
                [placeholder]="field.hint"
                [value]="field.param() ?? ''"
                (change)="field.param.set(box.value.trim())"
              />
            </label>
          }
        </div>
      }

      <rc-audit-event *rcColumn="let entry of entries; title: 'Event'" [entry]="entry" />
      @if (!tenant) {
        <span *rcColumn="let entry of entries; title: 'Tenant'" class="muted">{{ entry.tenant_slug || '–' }}</span>
      }
      <code *rcColumn="let entry of entries; title: 'Address'" class="muted">{{ entry.address || '–' }}</code>
      <rc-moment *rcColumn="let entry of entries; title: 'When'; sort: 'at'" [at]="entry.at" />
    </rc-list>
  `,
  styles: `
    .columns {
      --column: 150px;
      flex-basis: 100%;
      gap: 8px;
    }
    .more {
      --mat-button-outlined-container-height: 38px;
    }
  `,
})
export class AuditPage {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly tenant = routeParam('tenant');
  protected readonly action = queryParam('action');
  private readonly actor = queryParam('actor');
  private readonly target = queryParam('target');
  private readonly key = queryParam('key');
  private readonly from = queryParam('from');
  private readonly to = queryParam('to');
  protected readonly fields = [
    { label: 'Done by', type: 'text', hint: 'Email or ID', param: this.actor },
    { label: 'Done to', type: 'text', hint: 'Email or ID', param: this.target },
    { label: 'With the key or trust', type: 'text', hint: 'Its ID', param: this.key },
    { label: 'From', type: 'date', hint: '', param: this.from },
    { label: 'Through', type: 'date', hint: '', param: this.to },
  ];
  protected readonly unfolded = linkedSignal<boolean, boolean>({
    // A link in an entry sets a filter, which must not stay out of sight.
    source: () => this.fields.some((field) => field.param()),
    computation: (filtered, before) => filtered || (before?.value ?? false),
  });
  protected readonly kinds = computed(() => [...new Set([...KINDS, this.action() ?? []].flat())]);
  protected readonly kindTitle = (kind: string) => (kind === 'sso' ? 'SSO bypass' : capitalized(spaced(kind)));
  protected readonly exporting = signal(false);

  private readonly filters = () => ({
    action: this.action(),
    actor: this.actor(),
    target: this.target(),
    key: this.key(),
    since: startOfDay(this.from()),
    // The API's end is exclusive, and the last day that someone names is meant to be included.
    until: startOfDay(this.to(), 1),
  });

  protected readonly entries = new PagedList({
    sorting: { fields: ['at'], initial: '-at' },
    search: queryParam('q'),
    filters: this.filters,
    load: async (request) => {
      const page = await (this.tenant
        ? this.api.get('/v1/tenants/{tenant}/audit', { ...request, path: { tenant: this.tenant } })
        : this.api.get('/v1/audit', request));
      return { ...page, items: page.items.map((entry) => ({ ...entry, id: String(entry.rev) })) };
    },
  });

  protected async export(format: 'csv' | 'jsonl'): Promise<void> {
    const query = { ...this.filters(), q: this.entries.search()?.trim(), format };
    this.exporting.set(true);
    await this.toasts.attempt(async () => {
      const file = await (this.tenant
        ? this.api.download('/v1/tenants/{tenant}/audit/export', { query, path: { tenant: this.tenant } })
        : this.api.download('/v1/audit/export', { query }));
      saveFile(file, `audit-${this.tenant || 'all'}.${format}`);
    }, 'Every matching entry was exported');
    this.exporting.set(false);
  }
}
