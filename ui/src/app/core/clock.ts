import { Injectable, signal } from '@angular/core';

const TICK_MS = 30_000;

/** The daemon's time. The browser's clock may be hours off, which would distort "5 minutes ago" and "for one hour". */
@Injectable({ providedIn: 'root' })
export class Clock {
  private readonly ticks = signal(0);
  private offset = 0;

  constructor() {
    setInterval(() => this.ticks.update((count) => count + 1), TICK_MS);
  }

  /** In milliseconds. A template that reads it stays current. */
  now(): number {
    this.ticks();
    return Date.now() + this.offset;
  }

  synchronize(daemonTime: number): void {
    this.offset = daemonTime - Date.now();
  }
}
