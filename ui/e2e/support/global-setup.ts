import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { BINARY_VARIABLE, chromium, repository } from './programs';

export default function globalSetup(): void {
  if (!chromium) {
    if (process.env['ROLECALL_TEST_NO_SKIP'] === '1') throw new Error('The browser tests need chromium on PATH.');
    console.warn('Skipping the browser tests: there is no chromium on PATH.');
    return;
  }
  if (!process.env[BINARY_VARIABLE]) {
    const binary = join(repository, 'bin/rolecall');
    const env = { ...process.env, CGO_ENABLED: '0' };
    execFileSync('go', ['build', '-trimpath', '-o', binary, './cmd/rolecall'], {
      cwd: repository,
      env,
      stdio: 'inherit',
    });
    process.env[BINARY_VARIABLE] = binary;
  }
}
