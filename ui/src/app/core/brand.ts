import { Injectable, inject, signal } from '@angular/core';
import { Api } from './api/api';
import type { Schemas } from './api/types';

/** The product's name, logo, colour and outside providers, which are settings of the daemon. */
@Injectable({ providedIn: 'root' })
export class Brand {
  private readonly api = inject(Api);

  readonly name = signal('');
  readonly logo = signal<string | null>(null);
  readonly providers = signal<Schemas['Provider'][]>([]);
  readonly passkeys = signal(false);

  async load(): Promise<void> {
    const { name, color, logo_url, providers, passkeys } = await this.api.get('/v1/branding');
    const logo = logo_url && new URL(logo_url, this.api.url('/')).href;
    this.name.set(name);
    this.logo.set(logo);
    this.providers.set(providers);
    this.passkeys.set(passkeys ?? false);
    document.documentElement.style.setProperty('--brand', color);
    const icon = document.querySelector<HTMLLinkElement>('link[rel=icon]');
    if (icon && logo) {
      icon.removeAttribute('type');
      icon.href = logo;
    }
  }
}
