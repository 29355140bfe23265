import { Clipboard } from '@angular/cdk/clipboard';
import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { Icon } from './icon';

/** Text that is meant to be pasted elsewhere, with a button that copies it. */
@Component({
  selector: 'rc-copy',
  imports: [Icon, MatIconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <code>{{ text() }}</code>
    <button
      matIconButton
      type="button"
      [attr.aria-label]="'Copy ' + label()"
      (click)="copy()"
      (blur)="copied.set(false)"
    >
      <rc-icon [name]="copied() ? 'check' : 'copy'" />
    </button>
    <span class="visually-hidden" role="status">{{ copied() ? 'Copied' : '' }}</span>
  `,
  styles: `
    :host {
      position: relative;
      display: flex;
      gap: 4px;
      align-items: center;
    }
    :host(:not(.boxed)) button {
      margin-block: -6px;
    }
    :host(.boxed) {
      justify-content: space-between;
      padding: 6px 6px 6px 12px;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--canvas);
    }
    :host(.boxed) button {
      align-self: start;
    }
    code {
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
  `,
})
export class Copy {
  private readonly clipboard = inject(Clipboard);

  readonly text = input.required<string>();
  readonly label = input.required<string>();

  protected readonly copied = signal(false);

  protected copy(): void {
    this.copied.set(this.clipboard.copy(this.text()));
  }
}
