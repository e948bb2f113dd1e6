// Times whole processes, in turns, so that a busy moment falls on every contender alike.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

function runOnce({ command: [program, ...args], cwd }, extraArgs = []) {
  const cache = fs.mkdtempSync(path.join(os.tmpdir(), 'deno-cache-'));
  // NODE_EXTRA_CA_CERTS adds tens of milliseconds to each start of Node, which would flatter every ratio.
  const env = {
    ...process.env,
    NODE_EXTRA_CA_CERTS: undefined,
    DENO_DIR: cache,
    DENO_NO_UPDATE_CHECK: '1',
    NO_COLOR: '1',
  };
  const start = performance.now();
  const result = spawnSync(program, [...extraArgs, ...args], { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  const milliseconds = performance.now() - start;
  fs.rmSync(cache, { recursive: true });
  if (result.error) throw result.error;
  return { milliseconds, output: result.stdout + result.stderr };
}

/** Median milliseconds by name. The first run warms the disk cache, and must name each of the `finds`. */
export function medians(contenders, rounds) {
  const times = new Map(Object.keys(contenders).map((name) => [name, []]));
  for (const [name, contender] of Object.entries(contenders)) {
    const named = new Set(runOnce(contender).output.match(/copy\d+\/[^\s:]+/g));
    const missed = contender.finds?.filter((file) => !named.has(file)) ?? [];
    if (missed.length > 0) throw new Error(`${name} missed ${missed.length} seeded files, such as ${missed[0]}`);
  }
  for (let round = 0; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) times.get(name).push(runOnce(contender).milliseconds);
  }
  return Object.fromEntries([...times].map(([name, all]) => [name, all.sort((a, b) => a - b)[all.length >> 1]]));
}

/** The peak resident size of a Node command, in megabytes. */
export function peakMemory(contender) {
  const { output } = runOnce(contender, ['--require', path.join(import.meta.dirname, 'report-memory.cjs')]);
  return Number(/peak memory: (\d+)/.exec(output)[1]) / 1024;
}
