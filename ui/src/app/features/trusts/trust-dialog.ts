import { ChangeDetectionStrategy, Component, inject, signal, viewChild } from '@angular/core';
import { Api } from '@core/api/api';
import type { Trust } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { KeyLimitsFields } from '../keys/key-limits-fields';
import { GithubFields } from './github-fields';
import { KubernetesFields } from './kubernetes-fields';
import { OtherFields } from './other-fields';
import { PLATFORM_TITLES, type Platform } from './platform';
import { type AccountPath, TRUSTS } from './route';
import { TermsFields } from './terms';

@Component({
  selector: 'rc-trust-dialog',
  imports: [FORM, GithubFields, KeyLimitsFields, KubernetesFields, OtherFields],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      #form
      heading="Create a trust"
      text="Any workload whose token matches acts as this service account."
      submitLabel="Create trust"
      [action]="create"
    >
      <div class="columns">
        <rc-field name="platform" label="Platform">
          <select [(ngModel)]="platform" (change)="form.clearErrors()">
            @for (choice of platforms; track choice[0]) {
              <option [value]="choice[0]">{{ choice[1] }}</option>
            }
          </select>
        </rc-field>
        <rc-field name="name" label="Name">
          <input required autocomplete="off" placeholder="What runs there" [(ngModel)]="name" />
        </rc-field>
      </div>
      @switch (platform()) {
        @case ('github') {
          <rc-github-fields />
        }
        @case ('kubernetes') {
          <rc-kubernetes-fields />
        }
        @case ('other') {
          <rc-other-fields />
        }
      }
      <rc-key-limits-fields holder="workload" />
    </rc-form-dialog>
  `,
})
export class TrustDialog extends Dialog<AccountPath, Trust> {
  private readonly api = inject(Api);
  private readonly termsFields = viewChild.required(TermsFields);
  private readonly limitsFields = viewChild.required(KeyLimitsFields);

  protected readonly platforms = Object.entries(PLATFORM_TITLES);
  protected readonly platform = signal<Platform>('github');
  protected readonly name = signal('');

  protected readonly create = async () => {
    const body = { name: this.name(), ...this.termsFields().terms(), ...this.limitsFields().limits() };
    this.close(await this.api.post(TRUSTS, { path: this.data, body }));
  };
}
