import { ChangeDetectionStrategy, Component, computed, inject, model } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { allPages } from '@shared/data/all-pages';
import { Loaded } from '@shared/data/loaded';
import { FORM } from '@shared/form';

/** The app where an invited person lands. It shows only to someone who may list apps, and only if one fits. */
@Component({
  selector: 'rc-landing-field',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (landings().length > 0) {
      <rc-field name="app" label="Lands in" hint="Where they go after accepting.">
        <select [(ngModel)]="app">
          <option value="">This console</option>
          @for (landing of landings(); track landing.id) {
            <option [value]="landing.id">{{ landing.name }}</option>
          }
        </select>
      </rc-field>
    } @else if (apps.failure(); as failure) {
      <p class="notice" data-tone="warn">The apps could not be listed, so they land here. {{ failure.message }}</p>
    }
  `,
})
export class LandingField {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly readable = this.access.canNow('system.apps.read');

  /** An id, or empty for the console. */
  readonly app = model.required<string>();

  protected readonly apps = new Loaded((signal) =>
    this.readable ? allPages((query) => this.api.get('/v1/apps', { query, signal })) : undefined,
  );
  protected readonly landings = computed(() =>
    (this.apps.value() ?? []).filter((app) => app.home_url && ['', this.access.tenant()?.id].includes(app.tenant)),
  );
}
