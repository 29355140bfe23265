// Holds the first load to its budget. Any screen can be the first, through a deep link, so the heaviest one counts.

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { gzipSync } from 'node:zlib';

const BUDGET = 250_000;
const folder = 'build/browser';

const read = (name) => readFileSync(join(folder, name), 'utf8');
const matches = (name, pattern) => [...read(name).matchAll(pattern)].map((match) => match[1]);

/** The files, and all that they import before they can run. */
function withImports(names) {
  const all = new Set(names);
  for (const name of all) {
    for (const imported of matches(name, /(?:from|import)\s*"\.\/([\w-]+\.js)"/g)) all.add(imported);
  }
  return [...all];
}

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;
const weigh = (names) => withImports(names).reduce((sum, name) => sum + gzipSync(read(name)).length, 0);

const shell = ['index.html', 'config.json', ...matches('index.html', /(?:src|href)="([\w-]+\.\w+)"/g)];
const scripts = readdirSync(folder).filter((name) => name.endsWith('.js'));
const heaviest = Math.max(...scripts.map((script) => weigh([...shell, script])));

process.stdout.write(
  `First load, gzip: ${kilobytes(weigh(shell))} for the shell, ${kilobytes(heaviest)} with the heaviest screen. ` +
    `The budget is ${kilobytes(BUDGET)}.\n`,
);
if (heaviest >= BUDGET) process.exitCode = 1;
