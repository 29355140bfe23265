import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Group, Schemas } from '@core/api/types';
import { counted } from '@shared/text/words';
import { UI } from '@shared/ui';
import { namesOf } from '../groups/group-catalogue';

/** A file may have 10,000 rows. Those that need attention come first, so this many are enough to act on. */
const SHOWN_ROWS = 100;
const URGENCY = { invalid: 0, skipped: 1, invited: 2 };

@Component({
  selector: 'rc-import-preview',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack tight' },
  template: `
    <p class="notice" role="status" [attr.data-tone]="batch().invalid > 0 ? 'bad' : null">{{ summary() }}</p>
    <div class="sheet">
      <table class="stacking" aria-label="Preview" tabindex="0">
        <thead>
          <tr>
            <th scope="col">Email</th>
            <th scope="col">Line</th>
            <th scope="col">Roles</th>
            @if (hasGroups()) {
              <th scope="col">Groups</th>
            }
            <th scope="col">Result</th>
          </tr>
        </thead>
        <tbody>
          @for (row of rows(); track $index) {
            <tr>
              <td>{{ row.email }}</td>
              <td data-title="Line">{{ row.line }}</td>
              <td data-title="Roles"><rc-tags none="" [values]="row.roles" /></td>
              @if (hasGroups()) {
                <td data-title="Groups"><rc-tags none="" [values]="namesOf(row.groups, groups())" /></td>
              }
              <td data-title="Result">
                <div>
                  <rc-status [value]="row.result === 'invited' ? 'ready' : row.result" />
                  <p class="muted small">{{ row.message }}</p>
                </div>
              </td>
            </tr>
          }
        </tbody>
      </table>
    </div>
    @if (hidden() > 0) {
      <p class="muted small">And {{ counted(hidden(), 'more row') }}.</p>
    }
  `,
})
export class ImportPreview {
  readonly batch = input.required<Schemas['InvitationBatch']>();
  readonly groups = input<readonly Group[]>();

  protected readonly namesOf = namesOf;
  protected readonly counted = counted;
  protected readonly rows = computed(() =>
    this.batch()
      .rows.toSorted((a, b) => URGENCY[a.result] - URGENCY[b.result])
      .slice(0, SHOWN_ROWS),
  );
  protected readonly hasGroups = computed(() => this.batch().rows.some((row) => row.groups?.length));
  protected readonly hidden = computed(() => this.batch().rows.length - this.rows().length);
  protected readonly summary = computed(() => {
    const { invited, skipped, invalid } = this.batch();
    return invalid > 0
      ? `Correct ${counted(invalid, 'invalid row')} and choose the file again. Until then nothing can be sent.`
      : `${counted(invited, 'invitation')} to send, ${counted(skipped, 'row')} skipped.`;
  });
}
