import { Injectable, inject } from '@angular/core';
import { Session } from '../auth/session';
import { StepUp } from '../auth/step-up';
import { ApiClient } from './client';

/** The daemon's API, called as the user who is signed in. */
@Injectable({ providedIn: 'root' })
export class Api extends ApiClient {
  constructor() {
    const [session, stepUp] = [inject(Session), inject(StepUp)];
    super({
      get issuer() {
        return session.issuer;
      },
      accessToken: () => session.accessToken(),
      replaceToken: (refused) => session.replaceToken(refused),
      stepUp: (need) => stepUp.ask(need),
    });
  }
}
