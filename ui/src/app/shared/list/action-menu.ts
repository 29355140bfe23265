import { ChangeDetectionStrategy, Component, computed, input, viewChild } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { MatMenu, MatMenuContent, MatMenuItem, MatMenuTrigger } from '@angular/material/menu';
import { Icon } from '../ui/icon';

export interface Action {
  title: string;
  /** Resolves to something true if the action was taken, rather than cancelled or refused. */
  run: () => Promise<unknown>;
  after?: () => void;
  /** False hides the action from someone who may not take it. */
  offered: boolean;
  danger?: boolean;
}

/** The actions on one item. With none to offer, there is no button. */
@Component({
  selector: 'rc-action-menu',
  imports: [Icon, MatIconButton, MatMenu, MatMenuContent, MatMenuItem, MatMenuTrigger],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (offered().length > 0) {
      <button matIconButton [attr.aria-label]="'Actions for ' + name()" [matMenuTriggerFor]="menu">
        <rc-icon name="more" />
      </button>
      <mat-menu #menu xPosition="before">
        <ng-template matMenuContent>
          @for (action of offered(); track action.title) {
            <button mat-menu-item [class.danger]="action.danger" (click)="take(action)">{{ action.title }}</button>
          }
        </ng-template>
      </mat-menu>
    }
  `,
})
export class ActionMenu {
  readonly name = input.required<string>();
  readonly actions = input.required<Action[]>();

  private readonly trigger = viewChild(MatMenuTrigger);
  protected readonly offered = computed(() => this.actions().filter((action) => action.offered));

  protected async take(action: Action): Promise<void> {
    // A dialog hands the focus back to where it was, and the menu's item is gone by then.
    this.trigger()?.focus();
    if (await action.run()) action.after?.();
  }
}
