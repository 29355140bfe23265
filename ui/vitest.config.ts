import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const folder = (name: string) => fileURLToPath(new URL(`src/app/${name}`, import.meta.url));

export default defineConfig({
  resolve: { alias: { '@core': folder('core'), '@shared': folder('shared') } },
  // A zone with summer time, so that a test of local days means something.
  test: { include: ['src/**/*.spec.ts'], env: { TZ: 'Europe/Oslo' } },
});
