import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Router } from '@angular/router';
import { Api } from '@core/api/api';
import type { Connection } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, ActionMenu } from '@shared/list/action-menu';
import { UI } from '@shared/ui';
import { CONNECTION, TYPE_TITLES, isReady } from './connection';
import { LinksCard } from './links-card';
import { OptionsCard } from './options-card';
import { OurValuesCard } from './our-values-card';
import { ProviderCard } from './provider-card';

@Component({
  selector: 'rc-connection-page',
  imports: [ActionMenu, LinksCard, OptionsCard, OurValuesCard, ProviderCard, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let connection = loaded.value();
    <rc-page-header
      parent="Single sign-on"
      [heading]="connection?.name ?? 'Connection'"
      [text]="connection ? types[connection.type] : ''"
    >
      @if (connection) {
        @if (isReady(connection)) {
          <button matButton="filled" (click)="test()">Test</button>
        }
        <rc-action-menu [name]="connection.name" [actions]="actionsFor(connection)" />
      }
    </rc-page-header>
    <rc-load-state [of]="loaded" />
    @if (connection) {
      <div class="stack loose">
        @if (testUrl(); as url) {
          <div class="notice" role="status">
            <p>
              The test signs nobody in, and its report appears in the new tab. If none opened,
              <a target="_blank" rel="noopener" [href]="url">open the test</a>. The link works for 15 minutes.
            </p>
          </div>
        }
        @if (connection.warnings.length > 0) {
          <ul class="notice" data-tone="warn" aria-label="Warnings">
            @for (warning of connection.warnings; track warning) {
              <li>{{ warning }}</li>
            }
          </ul>
        }
        @if (connection.last_problem) {
          <div class="notice" data-tone="bad">
            <p class="strong">Last problem, <rc-moment [at]="connection.last_problem_at" /></p>
            <p>{{ connection.last_problem }}</p>
          </div>
        }
        <rc-our-values-card [connection]="connection" />
        <rc-provider-card [connection]="connection" (saved)="show($event)" />
        <rc-options-card [connection]="connection" (saved)="show($event)" />
        @if (isReady(connection)) {
          <rc-links-card [connection]="connection" />
        }
      </div>
    }
  `,
})
export class ConnectionPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly path = { tenant: routeParam('tenant'), id: routeParam('id') };

  protected readonly isReady = isReady;
  protected readonly types = TYPE_TITLES;
  protected readonly testUrl = signal('');
  protected readonly loaded = new Loaded((signal) => this.api.get(CONNECTION, { path: this.path, signal }));

  protected show(saved: Connection): void {
    this.loaded.value.set(saved);
    this.toasts.show('Connection saved');
  }

  protected async test(): Promise<void> {
    try {
      const { url } = await this.api.post(`${CONNECTION}/test`, { path: this.path });
      // A browser may refuse a tab this long after the click, so the page offers the link too.
      this.testUrl.set(url);
      window.open(url, '_blank', 'noopener');
    } catch (error) {
      this.toasts.failed(error);
    }
  }

  protected actionsFor({ name }: Connection): Action[] {
    const run = () =>
      this.dialogs.confirm({
        heading: `Delete ${name}?`,
        text: 'Everyone who signed in through it is signed out, and loses the personal keys and consents that they made that way. They stay members, and leave the groups that it put them into.',
        submitLabel: 'Delete',
        done: 'Connection deleted',
        action: () => this.api.delete(CONNECTION, { path: this.path }),
      });
    const after = () => void this.router.navigate(['/t', this.path.tenant, 'sso']);
    return [{ title: 'Delete', offered: true, danger: true, run, after }];
  }
}
