import { Injectable, inject, signal } from '@angular/core';
import { Api } from './api/api';

/** The product's name, logo and colour, which are settings of the daemon. */
@Injectable({ providedIn: 'root' })
export class Brand {
  private readonly api = inject(Api);

  readonly name = signal('');
  readonly logo = signal<string | null>(null);

  async load(): Promise<void> {
    const { name, color, logo_url } = await this.api.get('/v1/branding');
    const logo = logo_url && new URL(logo_url, this.api.url('/')).href;
    this.name.set(name);
    this.logo.set(logo);
    document.documentElement.style.setProperty('--brand', color);
    const icon = document.querySelector<HTMLLinkElement>('link[rel=icon]');
    if (icon && logo) {
      icon.removeAttribute('type');
      icon.href = logo;
    }
  }
}
