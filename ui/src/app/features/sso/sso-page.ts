import { ChangeDetectionStrategy, Component, viewChild } from '@angular/core';
import { PageHeader } from '@shared/ui/page-header';
import { ConnectionsCard } from './connections-card';
import { DomainsCard } from './domains-card';

@Component({
  selector: 'rc-sso-page',
  imports: [ConnectionsCard, DomainsCard, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header
      heading="Single sign-on"
      text="Your people type their work email, and your own identity provider signs them in."
    />
    <div class="stack loose">
      <rc-domains-card (changed)="connections().reload()" />
      <rc-connections-card />
    </div>
  `,
})
export class SsoPage {
  protected readonly connections = viewChild.required(ConnectionsCard);
}
