import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import { type Failure, toFailure } from '@core/api/failure';
import { GrantRefused } from '@core/auth/oidc';
import { Session } from '@core/auth/session';
import { Brand } from '@core/brand';
import { loadIssuer } from '@core/config';
import { EmptyState } from '@shared/ui/empty-state';
import { ErrorState } from '@shared/ui/error-state';
import { Shell } from './shell/shell';

/** Signs in before anything is routed, so that every screen can count on a user. */
@Component({
  selector: 'rc-root',
  imports: [EmptyState, ErrorState, MatButton, Shell],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (ready()) {
      <rc-shell />
    } @else {
      <main class="splash">
        <h1 class="visually-hidden">Console</h1>
        @if (refusal(); as refusal) {
          <!-- Trying again is as the same user, so there has to be another way on. -->
          <rc-empty-state role="alert" icon="lock" heading="You could not be signed in" [text]="refusal">
            <button matButton="outlined" (click)="retry()">Try again</button>
            <button matButton="outlined" (click)="session.signOut()">Sign out</button>
          </rc-empty-state>
        } @else if (failure(); as failure) {
          <rc-error-state heading="The console could not start" [failure]="failure" (retry)="retry()" />
        } @else {
          <div class="spinner" role="progressbar" aria-label="Signing in"></div>
        }
      </main>
    }
  `,
})
export class App {
  protected readonly session = inject(Session);
  private readonly brand = inject(Brand);
  private readonly router = inject(Router);

  protected readonly ready = signal(false);
  protected readonly failure = signal<Failure | undefined>(undefined);
  protected readonly refusal = computed(() => this.failure() instanceof GrantRefused && this.failure()?.message);

  constructor() {
    this.start().catch((error: unknown) => this.failure.set(toFailure(error)));
  }

  protected retry(): void {
    location.reload();
  }

  private async start(): Promise<void> {
    const issuer = await loadIssuer();
    await this.session.start(issuer);
    await this.brand.load();
    this.ready.set(true);
    this.router.initialNavigation();
  }
}
