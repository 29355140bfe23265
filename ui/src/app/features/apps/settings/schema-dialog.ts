import {
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  Injector,
  afterNextRender,
  inject,
  signal,
  viewChildren,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { Failure } from '@core/api/failure';
import { FORM } from '@shared/form';
import { TagInput } from '@shared/form/tag-input';
import { Icon } from '@shared/ui/icon';
import { type Attribute, KIND_TITLES, attributesOf, schemaOf } from '../attributes';
import { SettingsDialog } from './settings-dialog';

function rowOf({ name, kind, choices }: Attribute) {
  return { name: signal(name), kind: signal(kind), choices: signal(choices) };
}

/** What the daemon could not tell apart, or could not place at its row. */
function complaintAbout(attribute: Attribute, all: readonly Attribute[]): string {
  if (all.find(({ name }) => name === attribute.name) !== attribute) return 'two attributes have this name';
  return attribute.kind === 'choice' && attribute.choices.length === 0 ? 'needs at least one choice' : '';
}

@Component({
  selector: 'rc-schema-dialog',
  imports: [FORM, Icon, MatButton, MatIconButton, TagInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Edit attributes"
      text="A change voids the app’s tokens. Users whose values no longer fit get none until you correct them."
      submitLabel="Save"
      [action]="save"
    >
      @for (row of rows(); track row) {
        <rc-field [name]="'attributes.' + row.name().trim()" [label]="'Attribute ' + ($index + 1)" [group]="true">
          <div class="line">
            <input
              #name
              class="mono"
              aria-label="Name"
              required
              autocomplete="off"
              autocapitalize="off"
              placeholder="department"
              [(ngModel)]="row.name"
            />
            <select aria-label="Type" [(ngModel)]="row.kind">
              @for (kind of kinds; track kind[0]) {
                <option [value]="kind[0]">{{ kind[1] }}</option>
              }
            </select>
            <button
              matIconButton
              type="button"
              [attr.aria-label]="'Remove attribute ' + ($index + 1)"
              (click)="remove($index); adder.focus()"
            >
              <rc-icon name="close" />
            </button>
          </div>
          @if (row.kind() === 'choice') {
            <rc-tag-input
              label="Choices"
              placeholder="A choice, then Enter"
              [separator]="comma"
              [(values)]="row.choices"
            />
          }
        </rc-field>
      }
      <div>
        <button #adder matButton="outlined" type="button" (click)="add()"><rc-icon name="plus" />Add attribute</button>
      </div>
    </rc-form-dialog>
  `,
  styles: `
    .line {
      display: grid;
      grid-template-columns: minmax(0, 1fr) 168px auto;
      gap: 8px;
      align-items: center;
    }
    rc-tag-input {
      margin-right: 40px;
    }
    @media (width < 720px) {
      .line {
        grid-template-columns: minmax(0, 1fr) auto;
      }
      select {
        grid-row: 2;
      }
    }
  `,
})
export class SchemaDialog extends SettingsDialog {
  private readonly injector = inject(Injector);
  private readonly names = viewChildren<ElementRef<HTMLInputElement>>('name');

  /** A space may be part of a choice. */
  protected readonly comma = /,/;
  protected readonly kinds = Object.entries(KIND_TITLES);
  protected readonly rows = signal(attributesOf(this.app.attributes).map(rowOf));

  protected add(): void {
    this.rows.update((rows) => [...rows, rowOf({ name: '', kind: 'string', choices: [] })]);
    afterNextRender(() => this.names().at(-1)?.nativeElement.focus(), { injector: this.injector });
  }

  protected remove(index: number): void {
    this.rows.update((rows) => rows.toSpliced(index, 1));
  }

  protected readonly save = async () => {
    const all = this.rows().map((row) => ({ name: row.name().trim(), kind: row.kind(), choices: row.choices() }));
    const errors = all
      .map((attribute) => ({ field: `attributes.${attribute.name}`, message: complaintAbout(attribute, all) }))
      .filter(({ message }) => message);
    if (errors.length > 0) throw new Failure('Some attributes are not valid.', { errors });
    await this.update({ attributes: schemaOf(all) });
  };
}
