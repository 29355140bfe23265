import { computed, inject, type Signal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Loaded } from './loaded';
import { afterTyping } from './typing';

/** The names of permissions that contain some text. A policy may have thousands, so the server does the search. */
export function suggestPermissions(text: Signal<string>): Signal<string[]> {
  const api = inject(Api);
  const readable = inject(Access).canNow('policy.read');
  const q = afterTyping(text);
  const found = new Loaded((signal) =>
    readable ? api.get('/v1/permissions', { query: { q: q(), limit: 50 }, signal }) : undefined,
  );
  return computed(() => found.value()?.items.map((permission) => permission.name) ?? []);
}
