import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { BINARY_VARIABLE, chromium, hasShellTools, oathtool, repository } from './programs';

function skip(tests: string, program: string): void {
  if (process.env['ROLECALL_TEST_NO_SKIP'] === '1') throw new Error(`There is no ${program} on PATH for ${tests}.`);
  console.warn(`Skipping ${tests}: there is no ${program} on PATH.`);
}

export default function globalSetup(): void {
  if (!chromium) {
    skip('the browser tests', 'chromium');
    return;
  }
  if (!oathtool) skip('the tests with an authenticator app', 'oathtool');
  if (!hasShellTools) skip('the tests that run a trust’s commands', 'bash, curl or jq');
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
