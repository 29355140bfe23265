import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Access } from '@core/access';
import type { AuditEntry } from '@core/api/types';
import { Icon } from '@shared/ui/icon';
import { AuditCredential } from './audit-credential';
import { AuditSentence } from './audit-sentence';
import { changesOf, valueText } from './values';

/** An entry as a sentence, which unfolds into all that was recorded. */
@Component({
  selector: 'rc-audit-event',
  imports: [AuditCredential, AuditSentence, Icon, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button type="button" [attr.aria-expanded]="open()" (click)="open.set(!open())">
      <rc-icon name="down" />
      <span>
        <rc-audit-sentence [entry]="entry()" />
        @if (entry().key || entry().app) {
          <span class="muted small"> · {{ entry().key ? 'with an ' + credentialKind() : 'through an app' }}</span>
        }
      </span>
    </button>
    @if (open()) {
      <dl class="facts small">
        @for (change of changesOf(entry()); track change.title) {
          <dt>{{ change.title }}</dt>
          <dd>
            @if (change.before && change.after) {
              <span class="muted">{{ change.before }} → </span>
            }
            <span>{{ change.after ?? change.before }}</span>
          </dd>
        }
        <dt>Time</dt>
        <dd>{{ valueText(entry().at) }}</dd>
        <dt>Action</dt>
        <dd>
          <code>{{ entry().action }}</code>
        </dd>
        @if (entry().key; as key) {
          <dt>{{ credentialKind() }}</dt>
          <dd><rc-audit-credential [credential]="key" /></dd>
        }
        @if (entry().target.type === 'trust') {
          <dt>Trust</dt>
          <dd class="row">
            <a [routerLink]="[]" [queryParams]="{ key: entry().target.id }">Show its activity</a>
            @if (trustOwner(); as q) {
              <a [routerLink]="['/t', entry().tenant_slug, 'service-accounts']" [queryParams]="{ q }"
                >Find its service account</a
              >
            }
          </dd>
        }
        @if (entry().app; as app) {
          <dt>Through the app</dt>
          <dd>
            <code>{{ app }}</code>
          </dd>
        }
        @if (entry().request_id) {
          <dt>Request</dt>
          <dd>
            <code>{{ entry().request_id }}</code>
          </dd>
        }
      </dl>
    }
  `,
  styles: `
    button {
      display: flex;
      gap: 6px;
      align-items: start;
      text-align: left;
    }
    rc-icon {
      margin: 2px 0 0 -4px;
      color: var(--muted);
      rotate: -90deg;
      scale: 0.8;
    }
    [aria-expanded='true'] rc-icon {
      rotate: 0deg;
    }
    .facts {
      row-gap: 6px;
      margin: 8px 0 4px 20px;
      padding: 12px;
      border-radius: 8px;
      background: var(--canvas);
    }
    dd span {
      white-space: pre-wrap;
    }
  `,
})
export class AuditEvent {
  private readonly access = inject(Access);

  readonly entry = input.required<AuditEntry>();

  protected readonly open = signal(false);
  protected readonly changesOf = changesOf;
  protected readonly valueText = valueText;
  /** An entry does not say which of the two its `key` is, but only a service account has trusts. */
  protected readonly credentialKind = computed(() =>
    this.entry().actor.type === 'service' ? 'API key or trust' : 'API key',
  );
  /** An entry has the name of a trust's service account, and not its id. */
  protected readonly trustOwner = computed(() => {
    const owner = (this.entry().new ?? this.entry().old)?.['owner'];
    return typeof owner === 'string' && this.access.can('service_accounts.read') ? owner : '';
  });
}
