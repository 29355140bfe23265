import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Ability, Page } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { UI } from '@shared/ui';

interface Step {
  title: string;
  text: string;
  link: string;
  linkText: string;
  needs: Ability[];
  /** A sign-in through a connection cannot take it. */
  changesAccount?: boolean;
  systemOnly?: boolean;
  done: () => Promise<boolean>;
}

/** What to do first. Each step is ticked from what exists, and the card goes when all are. */
@Component({
  selector: 'rc-first-steps',
  imports: [RouterLink, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <rc-load-state [of]="steps" />
    @if (left() > 0) {
      <rc-card heading="Get started" [text]="progress()">
        <ol class="sheet">
          @for (step of steps.value(); track step.title) {
            <li class="heading">
              <span class="number" [class.done]="step.done">
                @if (step.done) {
                  <rc-icon name="check" label="Done" />
                } @else {
                  {{ $index + 1 }}
                }
              </span>
              <div class="titles">
                <h3>{{ step.title }}</h3>
                <p class="muted">{{ step.text }}</p>
              </div>
              @if (!step.done) {
                <a matButton="outlined" [routerLink]="step.link">{{ step.linkText }}</a>
              }
            </li>
          }
        </ol>
      </rc-card>
    }
  `,
  styles: `
    li.heading {
      gap: 10px 14px;
      padding: 14px 20px;
    }
    li + li {
      border-top: 1px solid var(--line);
    }
    li.heading .titles {
      flex-basis: 220px;
    }
    .number {
      display: grid;
      place-items: center;
      width: 28px;
      height: 28px;
      border: 1px solid var(--line-strong);
      border-radius: 50%;
      color: var(--muted);
      font-weight: 600;
    }
    .done {
      border: 0;
      background: var(--accent);
      color: var(--on-accent);
    }
    @media (width < 720px) {
      a {
        margin-left: 42px;
      }
    }
  `,
})
export class FirstSteps {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly tenant = routeParam('tenant');
  private readonly request = { path: { tenant: this.tenant }, query: { limit: 2 } };

  private readonly all: Step[] = [
    {
      title: 'Add a second factor',
      text: 'Your account reaches every tenant, so guard it with a passkey or an authenticator app.',
      link: '/account/profile',
      linkText: 'Go to your profile',
      needs: [],
      changesAccount: true,
      systemOnly: true,
      done: () => hasAtLeast(1, this.api.get('/v1/me/factors', { query: this.request.query })),
    },
    {
      title: 'Create a tenant',
      text: 'Each customer or team gets its own. This one, system, is for those who run the installation.',
      link: '/system/tenants',
      linkText: 'Go to tenants',
      needs: ['system.tenants.read', 'system.tenants.write'],
      systemOnly: true,
      done: () => hasAtLeast(2, this.api.get('/v1/tenants', { query: this.request.query })),
    },
    {
      title: 'Invite people',
      text: 'They get a link by mail, and join with the roles that you choose.',
      link: 'invitations',
      linkText: 'Go to invitations',
      needs: ['tenant.read', 'tenant.write'],
      done: () => hasAtLeast(2, this.api.get('/v1/tenants/{tenant}/members', this.request)),
    },
    {
      title: 'Connect a program',
      text: 'Create a service account and a key, then get a token with one line of curl.',
      link: 'service-accounts',
      linkText: 'Go to service accounts',
      needs: ['service_accounts.read', 'service_accounts.write'],
      done: () => hasAtLeast(1, this.api.get('/v1/tenants/{tenant}/service-accounts', this.request)),
    },
  ];

  protected readonly steps = new Loaded(() =>
    Promise.all(
      this.all
        .filter((step) => step.needs.every((ability) => this.access.canNow(ability)))
        .filter((step) => !step.systemOnly || this.tenant === 'system')
        .filter((step) => !step.changesAccount || !this.access.me().connection)
        .map(async (step) => ({ ...step, done: await step.done() })),
    ),
  );
  protected readonly left = computed(() => this.steps.value()?.filter((step) => !step.done).length ?? 0);
  protected readonly progress = computed(() => {
    const total = this.steps.value()?.length ?? 0;
    return `${total - this.left()} of ${total} done`;
  });
}

async function hasAtLeast(count: number, page: Promise<Page<unknown>>): Promise<boolean> {
  return (await page).items.length >= count;
}
