import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Failure, toFailure } from '@core/api/failure';
import type { Group } from '@core/api/types';
import { Session } from '@core/auth/session';
import { Loaded } from '@shared/data/loaded';
import { afterTyping } from '@shared/data/typing';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { counted, listed } from '@shared/text/words';
import { LoadState } from '@shared/ui/load-state';
import { type Account, roleTags } from '../access/holder';

/** Of each kind of account. A tenant may have 100,000, so the server does the search. */
const SHOWN = 20;

interface Candidate {
  id: string;
  name: string;
  detail: string;
  inGroup: boolean;
}

@Component({
  selector: 'rc-add-members-dialog',
  imports: [Choice, FORM, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="'Add members to ' + data.group.name"
      [text]="gives ? 'They get ' + gives + '.' : 'The group has no roles yet.'"
      [submitLabel]="chosen().length > 0 ? 'Add ' + counted(chosen().length, 'member') : 'Add'"
      [blocked]="chosen().length === 0"
      [action]="add"
    >
      <rc-field
        name="search"
        label="Search by name or email"
        [hint]="found.value()?.more ? 'There are more. Search to find them.' : ''"
      >
        <input type="search" autocomplete="off" [(ngModel)]="typed" (keydown.enter)="$event.preventDefault()" />
      </rc-field>
      <div class="choices" role="group" aria-label="Accounts" [attr.aria-busy]="found.loading()">
        <rc-load-state [of]="found" />
        @for (candidate of shown(); track candidate.id) {
          <rc-choice
            [label]="candidate.name"
            [text]="candidate.inGroup ? 'In the group already' : candidate.detail"
            [disabled]="candidate.inGroup"
            [checked]="candidate.inGroup || isChosen(candidate)"
            (checkedChange)="choose(candidate, $event)"
          />
        } @empty {
          @if (found.value()) {
            <p class="choice muted">Nobody in this tenant matches.</p>
          }
        }
      </div>
    </rc-form-dialog>
  `,
})
export class AddMembersDialog extends Dialog<{ tenant: string; group: Group }> {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly offersServices =
    this.access.canNow('service_accounts.read') && this.access.can('service_accounts.write');

  protected readonly counted = counted;
  protected readonly gives = listed(roleTags(this.data.group.grants));
  protected readonly typed = signal('');
  protected readonly chosen = signal<Candidate[]>([]);

  private readonly search = afterTyping(this.typed);
  protected readonly found = new Loaded(async (signal) => {
    const request = { path: { tenant: this.data.tenant }, query: { q: this.search().trim(), limit: SHOWN }, signal };
    const [users, services] = await Promise.all([
      this.api.get('/v1/tenants/{tenant}/members', request),
      this.offersServices ? this.api.get('/v1/tenants/{tenant}/service-accounts', request) : undefined,
    ]);
    const candidates = [
      ...users.items.map((user) => this.candidate(user, user.name || user.email, user.name && user.email)),
      ...(services?.items ?? []).map((service) => this.candidate(service, service.name, 'Service account')),
    ];
    return { candidates, more: Boolean(users.next_cursor ?? services?.next_cursor) };
  });
  /** Those who were ticked in an earlier search stay in view, below the results. */
  protected readonly shown = computed(() => {
    const found = this.found.value()?.candidates ?? [];
    return [...found, ...this.chosen().filter(({ id }) => !found.some((other) => other.id === id))];
  });

  protected readonly add = async () => {
    const chosen = this.chosen();
    for (const candidate of chosen) await this.addOne(candidate);
    this.toasts.show(`${counted(chosen.length, 'member')} added`);
    this.close(true);
  };

  protected isChosen({ id }: Candidate): boolean {
    return this.chosen().some((other) => other.id === id);
  }

  protected choose(candidate: Candidate, ticked: boolean): void {
    this.chosen.update((chosen) => (ticked ? [...chosen, candidate] : chosen.filter(({ id }) => id !== candidate.id)));
  }

  private candidate({ id, groups }: Account, name: string, detail: string): Candidate {
    return { id, name, detail, inGroup: groups.some((group) => group.id === this.data.group.id) };
  }

  /** After a refusal, only those who are not yet in the group stay ticked. */
  private async addOne(candidate: Candidate): Promise<void> {
    const path = { tenant: this.data.tenant, id: this.data.group.id };
    try {
      await this.api.post('/v1/tenants/{tenant}/groups/{id}/members', { path, body: { account: candidate.id } });
    } catch (error) {
      this.found.reload();
      throw new Failure(`${candidate.name} was not added. ${toFailure(error).message}`);
    }
    this.choose(candidate, false);
    await this.session.renewIfSelf(candidate.id);
  }
}
