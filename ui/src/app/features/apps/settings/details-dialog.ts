import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { App } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { TagInput } from '@shared/form/tag-input';

/** Creates an app, or edits the one that it is given. */
@Component({
  selector: 'rc-details-dialog',
  imports: [Choice, FORM, TagInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data ? 'Edit details' : 'Create an app'"
      [text]="data ? '' : 'It starts out open to all members. You can narrow that on its page.'"
      [submitLabel]="data ? 'Save' : 'Create'"
      [action]="save"
    >
      <rc-field name="name" label="Name">
        <input required autocomplete="off" placeholder="Wiki" [(ngModel)]="name" />
      </rc-field>
      <rc-field name="home_url" label="Home URL" hint="An invitation that names the app leads here." [optional]="true">
        <input
          inputmode="url"
          autocomplete="off"
          autocapitalize="off"
          placeholder="https://wiki.example.com"
          [(ngModel)]="homeUrl"
        />
      </rc-field>
      <rc-field
        name="redirect_urls"
        label="Redirect URLs"
        hint="Where a sign-in may return to. Press Enter after each."
        [optional]="true"
      >
        <rc-tag-input placeholder="https://wiki.example.com/callback" [separator]="space" [(values)]="redirectUrls" />
      </rc-field>
      @if (!data) {
        <rc-field
          name="id"
          label="Client ID"
          hint="To keep the ID from another system. It cannot be changed or used again."
          [optional]="true"
        >
          <input class="mono" autocomplete="off" autocapitalize="off" spellcheck="false" [(ngModel)]="id" />
        </rc-field>
      }
      <rc-choice
        label="Public client"
        text="It runs in a browser or on a phone, and signs users in without its secret."
        [(checked)]="isPublic"
      />
    </rc-form-dialog>
  `,
})
export class DetailsDialog extends Dialog<App | undefined, App> {
  private readonly api = inject(Api);

  /** A comma may be part of a URL. */
  protected readonly space = /\s/;
  protected readonly id = signal('');
  protected readonly name = signal(this.data?.name ?? '');
  protected readonly homeUrl = signal(this.data?.home_url ?? '');
  protected readonly redirectUrls = signal(this.data?.redirect_urls ?? []);
  protected readonly isPublic = signal(this.data?.public ?? false);

  protected readonly save = async () => {
    const body = {
      name: this.name(),
      home_url: this.homeUrl(),
      redirect_urls: this.redirectUrls(),
      public: this.isPublic(),
    };
    const saved = this.data
      ? this.api.patch('/v1/apps/{id}', { path: { id: this.data.id }, body })
      : // OpenID Connect clients expect RS256 unless they are told otherwise.
        this.api.post('/v1/apps', { body: { ...body, id: this.id().trim(), id_token_algorithm: 'RS256' } });
    this.close(await saved);
  };
}
