import { FormsModule } from '@angular/forms';
import { FormDialog } from '../dialog/form-dialog';
import { Field } from './field';
import { Form } from './form';

/** What a screen or dialog imports to show a form. */
export const FORM = [Field, Form, FormDialog, FormsModule] as const;

// Angular's compiler imports each member of the group from here.
export { Field, Form, FormDialog };
