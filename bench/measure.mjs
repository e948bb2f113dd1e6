// Times whole processes, in turns, so that a busy moment falls on every contender alike.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { HERE, SCRATCH } from './setup.mjs';

function runOnce(name, contender, { before = [], after = [] } = {}) {
  const { command, cwd, isCold, statuses = [0], reset } = contender;
  const [program, ...args] = command;
  reset?.();
  const caches = isCold ? fs.mkdtempSync(path.join(SCRATCH, 'cold-')) : path.join(SCRATCH, 'warm');
  fs.mkdirSync(caches, { recursive: true });
  const env = {
    ...process.env,
    // This one adds tens of milliseconds to each start of Node, which would flatter every ratio.
    NODE_EXTRA_CA_CERTS: undefined,
    NODE_OPTIONS: undefined,
    NODE_COMPILE_CACHE: undefined,
    TMPDIR: caches,
    XDG_CACHE_HOME: caches,
    DENO_DIR: path.join(caches, 'deno'),
    DENO_NO_UPDATE_CHECK: '1',
    NO_COLOR: '1',
  };
  const start = performance.now();
  const result = spawnSync(program, [...before, ...args, ...after], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const milliseconds = performance.now() - start;
  if (isCold) fs.rmSync(caches, { recursive: true });
  if (result.error) throw new Error(`${name} did not start: ${result.error.message}`);
  const output = result.stdout + result.stderr;
  if (!statuses.includes(result.status)) {
    throw new Error(`${name} ended with ${result.status ?? result.signal} in ${cwd}:\n${output.slice(-600)}`);
  }
  return { milliseconds, output };
}

/** Throws unless the contender does its work. Gives the number of files that it took, if it tells. */
function prove(name, contender) {
  const { output } = runOnce(name, contender, { after: contender.probe });
  const missed = contender.finds?.filter((file) => !output.includes(file)) ?? [];
  if (missed.length > 0) throw new Error(`${name} missed ${missed.length} seeded files, such as ${missed[0]}`);
  const files = contender.counts && Number(contender.counts.exec(output)?.[1] ?? 0);
  if (files === 0) throw new Error(`${name} took no file in ${contender.cwd}:\n${output.slice(-600)}`);
  return files;
}

/** By name, the median milliseconds and the files taken. Two runs that are not timed check it and warm its caches. */
export function measure(contenders, rounds) {
  const results = Object.entries(contenders).map(([name, contender]) => {
    const files = prove(name, contender);
    if (!contender.isCold) runOnce(name, contender);
    return { name, contender, files, times: [] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { name, contender, times } of results) times.push(runOnce(name, contender).milliseconds);
  }
  return Object.fromEntries(results.map(({ name, files, times }) => [name, { files, time: medianOf(times) }]));
}

function medianOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The peak resident size of a Node command, in megabytes. */
export function peakMemory(name, contender) {
  const { output } = runOnce(name, contender, { before: ['--require', path.join(HERE, 'report-memory.cjs')] });
  return Number(/peak memory: (\d+)/.exec(output)[1]) / 1024;
}
