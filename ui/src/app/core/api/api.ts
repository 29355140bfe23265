import { Injectable, inject } from '@angular/core';
import { Session } from '../auth/session';
import { ApiClient } from './client';

/** The daemon's API, called as the user who is signed in. */
@Injectable({ providedIn: 'root' })
export class Api extends ApiClient {
  constructor() {
    super(inject(Session));
  }
}
