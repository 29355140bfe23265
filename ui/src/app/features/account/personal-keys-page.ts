import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Failure, toFailure } from '@core/api/failure';
import type { Schemas } from '@core/api/types';
import { StepUp } from '@core/auth/step-up';
import { PageHeader } from '@shared/ui/page-header';
import type { KeyRequest, KeyStore } from '../keys/key-store';
import { KeysCard } from '../keys/keys-card';

@Component({
  selector: 'rc-personal-keys-page',
  imports: [KeysCard, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header
      heading="Personal keys"
      text="For your own scripts. For anything that should outlast your membership, use a service account."
    />
    <div class="stack loose">
      @if (turnedOff()) {
        <p class="notice" data-tone="warn">
          {{ access.me().tenant?.name }} does not allow personal keys, so yours do not work there. Use a service
          account.
        </p>
      }
      <rc-keys-card
        [store]="store"
        [editable]="access.can('self.write')"
        [creatable]="access.me().tenant !== null && !turnedOff()"
        [showsTenant]="true"
      />
    </div>
  `,
})
export class PersonalKeysPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly stepUp = inject(StepUp);

  protected readonly turnedOff = computed(() => this.access.me().no_personal_keys === true);

  protected readonly store: KeyStore = {
    about: `Whoever has the key acts as you in ${this.access.me().tenant?.name ?? 'your tenant'}.`,
    list: (request) => this.api.get('/v1/me/keys', request),
    create: (request) => this.create(request),
    revoke: (key, query) => this.api.delete('/v1/me/keys/{key}', { path: { key }, query }),
  };

  private async create({ key, password }: KeyRequest): Promise<Schemas['CreatedKey']> {
    const send = () => this.api.post('/v1/me/keys', { body: { ...key, password } });
    try {
      return await send();
    } catch (error) {
      // The daemon takes no password from a sign-in through a connection, only a new sign-in.
      if (!this.access.me().connection || toFailure(error).problem.code !== 'password_required') throw error;
      if (!(await this.stepUp.ask('recent'))) throw new Failure('Sign in again to create a key.');
      return send();
    }
  }
}
