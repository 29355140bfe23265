import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import { EmptyState } from '@shared/ui/empty-state';

@Component({
  selector: 'rc-unavailable-page',
  imports: [EmptyState, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1 class="visually-hidden">Not available</h1>
    <rc-empty-state icon="lock" heading="This page is not available" [text]="reason()">
      <a matButton="outlined" routerLink="/">Go to the overview</a>
    </rc-empty-state>
  `,
})
export class UnavailablePage {
  private readonly router = inject(Router);

  protected readonly reason = computed(() => {
    const reason: unknown = this.router.lastSuccessfulNavigation()?.extras.state?.['reason'];
    return typeof reason === 'string' ? reason : 'There is nothing at this address.';
  });
}
