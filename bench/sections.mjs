// Each section measures one kind of work on one Node, and prints its tables.
import fs from 'node:fs';
import path from 'node:path';
import { BEFORE, check, COLD, contendersIn, doctor, OURS, READ_ONLY, script } from './contenders.mjs';
import { measure, peakMemory } from './measure.mjs';
import { against, milliseconds, printTable } from './table.mjs';

/** For the geometric mean over real repositories. */
const TREE_TARGETS = { oxlint: 1, [BEFORE]: 0.9 };
const SHAPE_TARGET = 10;
const FILE_TARGET = 3.5;
const MEMORY_TARGET = 300;
const GROWTH_TARGET = 11;
const DOCTOR_TARGET = 2;

/** A start of Node varies more than a longer run does, and costs less to repeat. */
const FILE_ROUNDS_TO_A_ROUND = 5;

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function measureTrees(setting, trees) {
  const results = trees.map((tree) => {
    console.error(`Measuring ${tree.name}…`);
    const result = measure(contendersIn(setting, tree), setting.rounds);
    // The peers read fewer kinds of file, so their counts are lower, but never by this much.
    const idle = Object.keys(result).find((name) => result[name].files < result[OURS].files / 3);
    if (idle) throw new Error(`${idle} took only ${result[idle].files} of ${result[OURS].files} files in ${tree.root}`);
    return result;
  });
  const names = Object.keys(results[0]);
  const heads = trees.map(({ name }) => name);
  const timesOf = (name) => results.map((result) => `${milliseconds(result[name])} (${result[name].files})`);
  printTable([['Median (files taken)', ...heads], ...names.map((name) => [name, ...timesOf(name)])]);

  const ratioRow = (ours, peer) => {
    const ratios = results.map((result) => result[ours].time / result[peer].time);
    const mean = geometricMean(ratios);
    const target = ours === OURS ? TREE_TARGETS[peer] : undefined;
    return [`${ours} ÷ ${peer}`, ...[...ratios, mean].map((ratio) => ratio.toFixed(2)), against(mean, target)];
  };
  const peers = names.filter((name) => name !== OURS && name !== COLD);
  printTable([
    ['Ratio', ...heads, 'Geometric mean', 'Target'],
    ...peers.map((peer) => ratioRow(OURS, peer)),
    ...[READ_ONLY, 'ast-grep', 'oxlint'].map((peer) => ratioRow(COLD, peer)),
  ]);
}

/** Each file is checked from the root of its repository, as a hook would. */
export function measureFiles(setting, files) {
  const rows = files.map((file) => {
    const cwd = repositoryOf(path.dirname(file)) ?? path.dirname(file);
    const name = path.relative(cwd, file);
    const ours = check(setting, cwd, { paths: [name] });
    const contenders = {
      bare: { command: [setting.node.program, '-e', '0'], cwd },
      ours,
      cold: { ...ours, isCold: true },
    };
    const { bare, ...runs } = measure(contenders, setting.rounds * FILE_ROUNDS_TO_A_ROUND);
    const cells = Object.values(runs).flatMap((run) => [milliseconds(run), (run.time / bare.time).toFixed(2)]);
    return [name, milliseconds(bare), ...cells, against(runs.ours.time / bare.time, FILE_TARGET)];
  });
  printTable([['One file', 'node -e 0', OURS, 'Ratio', 'First run', 'Ratio', 'Target'], ...rows]);
}

function repositoryOf(folder) {
  if (fs.existsSync(path.join(folder, '.git'))) return folder;
  return path.dirname(folder) === folder ? undefined : repositoryOf(path.dirname(folder));
}

export function measureGrowth(setting, smallTree, largeTree) {
  const checkOf = ({ root, seeded }) => check(setting, root, { finds: seeded });
  const { small, large } = measure({ small: checkOf(smallTree), large: checkOf(largeTree) }, setting.rounds);
  const [growth, memory] = [large.time / small.time, peakMemory(OURS, checkOf(largeTree))];
  printTable([
    ['A large tree', 'Measured', 'Target'],
    [`${large.files} files`, milliseconds(large)],
    [`${large.files} files ÷ ${small.files} files`, growth.toFixed(2), against(growth, GROWTH_TARGET)],
    ['Peak memory, MB', memory.toFixed(0), against(memory, MEMORY_TARGET)],
  ]);
}

export function measureShapes(setting, shapes) {
  const rows = shapes.map(({ name, ...sizes }) => {
    const checkOf = ({ root, seeded }) => check(setting, root, { finds: seeded });
    const { small, large } = measure({ small: checkOf(sizes.small), large: checkOf(sizes.large) }, setting.rounds);
    const growth = large.time / small.time;
    return [name, milliseconds(small), milliseconds(large), growth.toFixed(2), against(growth, SHAPE_TARGET)];
  });
  printTable([['Ten times as many', 'Small', 'Large', 'Ratio', 'Target'], ...rows]);
}

export function measureDoctor(setting, folder) {
  const contenders = { ours: doctor(setting, folder), reading: script(setting, folder, 'read-install.cjs') };
  const { ours, reading } = measure(contenders, setting.rounds);
  const [ratio, memory] = [ours.time / reading.time, peakMemory('--doctor', contenders.ours)];
  printTable([
    [`An install of ${reading.files} files`, 'Measured', 'Target'],
    ['--doctor', milliseconds(ours)],
    ['Reading the files', milliseconds(reading)],
    ['--doctor ÷ reading', ratio.toFixed(2), against(ratio, DOCTOR_TARGET)],
    ['Peak memory, MB', memory.toFixed(0), against(memory, MEMORY_TARGET)],
  ]);
}
