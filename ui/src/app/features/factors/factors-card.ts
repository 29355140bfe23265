import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Factor } from '@core/api/types';
import { Session } from '@core/auth/session';
import { Brand } from '@core/brand';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, LIST } from '@shared/list';
import { counted } from '@shared/text/words';
import { UI } from '@shared/ui';
import { AuthenticatorDialog } from './authenticator-dialog';
import { RecoveryCodesDialog } from './recovery-codes-dialog';
import { RenameFactorDialog } from './rename-factor-dialog';
import { ScanDialog } from './scan-dialog';

/** With no more recovery codes than this, the card urges new ones. */
const FEW_CODES = 3;

@Component({
  selector: 'rc-factors-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Second factors" text="With one, your password alone no longer signs anyone in.">
      @if (brand.passkeys()) {
        <a cardAction matButton="outlined" [href]="passkeyPage"><rc-icon name="plus" />Add passkey</a>
      }
      <button cardAction matButton="outlined" (click)="add()"><rc-icon name="plus" />Add authenticator app</button>
      <rc-list
        label="Second factors"
        [list]="factors"
        [empty]="{ icon: 'shield', heading: 'No second factors', text: 'Your first one comes with recovery codes.' }"
      >
        <p *rcColumn="let factor of factors; title: 'Name'" class="strong">{{ factor.name }}</p>
        <span *rcColumn="let factor of factors; title: 'Type'">{{ types[factor.type] }}</span>
        <rc-moment *rcColumn="let factor of factors; title: 'Added'" [at]="factor.created_at" />
        <rc-moment *rcColumn="let factor of factors; title: 'Last used'" [at]="factor.last_used_at" />
        <rc-action-menu *rcColumn="let factor of factors" [name]="factor.name" [actions]="actionsFor(factor)" />
      </rc-list>
    </rc-card>
    @if (factors.items().length > 0) {
      <rc-card
        heading="Recovery codes"
        [text]="'You have ' + counted(codesLeft(), 'code') + ' left. Each stands in for a second factor once.'"
      >
        <button cardAction matButton="outlined" (click)="replaceCodes()">Replace codes</button>
        @if (codesLeft() <= fewCodes) {
          <p class="notice" data-tone="warn">Replace them soon. If you lose your factors, they are your way back in.</p>
        }
      </rc-card>
    }
  `,
  host: { class: 'contents' },
})
export class FactorsCard {
  protected readonly brand = inject(Brand);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);

  protected readonly counted = counted;
  protected readonly fewCodes = FEW_CODES;
  protected readonly types = { totp: 'Authenticator app', passkey: 'Passkey' };
  protected readonly passkeyPage = this.api.url('/oauth/passkey');
  protected readonly codesLeft = signal(0);
  protected readonly factors = new PagedList({
    load: async (request) => {
      const page = await this.api.get('/v1/me/factors', request);
      this.codesLeft.set(page.recovery_codes_left);
      return page;
    },
  });

  protected async add(): Promise<void> {
    const pending = await this.dialogs.open(AuthenticatorDialog, undefined);
    const added = pending && (await this.dialogs.open(ScanDialog, pending));
    if (!added) return;
    // The codes come first: a renewal may leave for the sign-in page, and they would be lost.
    if (added.recovery_codes) await this.showCodes(added.recovery_codes);
    await this.toasts.attempt(() => this.session.renew(), 'Authenticator app added');
    this.factors.reload();
  }

  protected async replaceCodes(): Promise<void> {
    let codes: string[] = [];
    const replaced = await this.dialogs.confirm({
      heading: 'Replace your recovery codes?',
      text: 'You get new ones, and those that you have now stop working.',
      submitLabel: 'Replace',
      done: 'Recovery codes replaced',
      action: async () => (codes = (await this.api.post('/v1/me/recovery-codes')).recovery_codes),
    });
    if (!replaced) return;
    await this.showCodes(codes);
    this.factors.reload();
  }

  protected actionsFor(factor: Factor): Action[] {
    const after = this.factors.reload;
    return [
      { title: 'Rename', offered: true, run: () => this.dialogs.open(RenameFactorDialog, factor), after },
      { title: 'Remove', offered: true, danger: true, run: () => this.remove(factor), after },
    ];
  }

  private remove({ id, name }: Factor): Promise<boolean> {
    const last = this.factors.items().length === 1 && this.factors.pageNumber() === 1;
    return this.dialogs.confirm({
      heading: `Remove ${name}?`,
      text: last
        ? 'It is your last second factor, so your recovery codes go too. A tenant that requires one will ask for a new one.'
        : 'It no longer signs you in. Your other factors and your recovery codes still do.',
      submitLabel: 'Remove',
      done: 'Second factor removed',
      action: () => this.api.delete('/v1/me/factors/{id}', { path: { id } }),
    });
  }

  private async showCodes(codes: string[]): Promise<void> {
    // A stray click beside the dialog must not take the codes away.
    await this.dialogs.open(RecoveryCodesDialog, codes, { disableClose: true });
  }
}
