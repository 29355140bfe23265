import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { deviceOf, nameOf } from './device';

@Component({
  selector: 'rc-sessions-page',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Sessions" text="Where you are signed in. End any that you do not recognise.">
      @if (access.can('self.write') && hasOthers()) {
        <button matButton="outlined" (click)="endOthers()">Sign out everywhere else</button>
      }
    </rc-page-header>
    <rc-list
      label="Sessions"
      [list]="sessions"
      [empty]="{ icon: 'screen', heading: 'No sessions', text: 'You are not signed in anywhere.' }"
    >
      <ng-container *rcColumn="let session of sessions; title: 'Device'">
        <div class="row">
          <strong [title]="session.user_agent">{{ nameOf(session) }}</strong>
          @if (session.current) {
            <span class="badge" data-tone="good">This device</span>
          }
        </div>
        @if (session.device && session.user_agent) {
          <p class="muted small">{{ deviceOf(session.user_agent) }}</p>
        }
      </ng-container>
      <code *rcColumn="let session of sessions; title: 'Address'">{{ session.address }}</code>
      <rc-moment *rcColumn="let session of sessions; title: 'Last active'" [at]="session.last_used_at" />
      <rc-moment
        *rcColumn="let session of sessions; title: 'Signed in'; sort: 'created_at'"
        [at]="session.created_at"
      />
      <rc-action-menu *rcColumn="let session of sessions" [name]="nameOf(session)" [actions]="actionsFor(session)" />
    </rc-list>
  `,
})
export class SessionsPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly deviceOf = deviceOf;
  protected readonly nameOf = nameOf;
  protected readonly sessions = new PagedList({
    sorting: { fields: ['created_at'], initial: '-created_at' },
    load: (request) => this.api.get('/v1/me/sessions', request),
  });
  protected readonly hasOthers = computed(() => this.sessions.items().some((session) => !session.current));

  protected actionsFor(session: Schemas['Session']): Action[] {
    const { id, current } = session;
    const run = () =>
      this.dialogs.confirm({
        heading: 'End this session?',
        text: `${nameOf(session)} is signed out at once.`,
        submitLabel: 'End session',
        done: 'Session ended',
        action: () => this.api.delete('/v1/me/sessions/{id}', { path: { id } }),
      });
    const offered = !current && this.access.can('self.write');
    return [{ title: 'End session', offered, danger: true, run, after: this.sessions.reload }];
  }

  protected async endOthers(): Promise<void> {
    const ended = await this.dialogs.confirm({
      heading: 'Sign out everywhere else?',
      text: 'Every session but this one ends. Your API keys keep working.',
      submitLabel: 'Sign out the others',
      done: 'Your other sessions have ended',
      action: () => this.api.delete('/v1/me/sessions'),
    });
    if (ended) this.sessions.reload();
  }
}
