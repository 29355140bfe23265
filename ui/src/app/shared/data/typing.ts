import type { Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { debounceTime } from 'rxjs';
import { TYPING_PAUSE_MS } from '../list/search-box';

/** Follows some text whenever typing pauses, so that the server is not asked at every key. */
export function afterTyping(text: Signal<string>): Signal<string> {
  return toSignal(toObservable(text).pipe(debounceTime(TYPING_PAUSE_MS)), { initialValue: '' });
}
