import { Injectable, signal } from '@angular/core';
import { toFailure } from '@core/api/failure';
import { NO_ERRORS, type PlacedErrors, placeErrors } from './field-errors';

export interface FormField {
  name(): string;
  /** What the browser finds wrong with the value, or an empty string. */
  complaint(): string;
  focus(): void;
}

/** The state of one form, which the form and the fields inside it share. */
@Injectable()
export class Submission {
  readonly fields = new Set<FormField>();
  readonly busy = signal(false);
  readonly errors = signal(NO_ERRORS);

  async run(action: () => unknown): Promise<void> {
    if (this.busy()) return;
    const fields = [...this.fields];
    const invalid = fields.filter((field) => field.complaint());
    this.show({
      general: [],
      byField: Object.fromEntries(invalid.map((field) => [field.name(), [field.complaint()]])),
    });
    if (invalid.length > 0) return;

    this.busy.set(true);
    try {
      await action();
    } catch (error) {
      this.show(
        placeErrors(
          toFailure(error),
          fields.map((field) => field.name()),
        ),
      );
    } finally {
      this.busy.set(false);
    }
  }

  clear(name: string): void {
    this.errors.update(({ byField, general }) => ({ general, byField: { ...byField, [name]: undefined } }));
  }

  private show(errors: PlacedErrors): void {
    this.errors.set(errors);
    [...this.fields].find((field) => errors.byField[field.name()])?.focus();
  }
}
