// `npm run bench`: the installed package against its peers. README.md has the method.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureModes } from './modes.mjs';
import { measureDoctor, measureFiles, measureGrowth, measureShapes, measureTrees } from './sections.mjs';
import { installForDoctor, installOwnPackage, installPeers, nodeAt, SCRATCH, versionOf } from './setup.mjs';
import { buildShape, SHAPE_SIZES } from './shapes.mjs';
import { buildTree } from './tree.mjs';

const USAGE = `npm run bench -- [options] [FOLDER | FILE]…

Measures --check in each folder beside the peers, and on each file against \`node -e 0\`. With neither, it builds a
workspace from npm packages, and measures 50,000 files, the shapes that could grow fast, and --doctor too.

  --rounds N     timed runs of each contender (default 11; five times as many for a file)
  --cli PATH     measure this built cli.cjs, instead of packing and installing the package
  --before PATH  measure this cli.cjs of an earlier release beside it
  --node PATH    measure on this Node, instead of the one that is running (repeatable)
  --modes        in each git checkout, measure a default run, --staged, --doctor and the ESLint plugin instead
  --only PART    with no folder or file: tree, file, large, shapes or doctor (repeatable)`;

const PARTS = ['tree', 'file', 'large', 'shapes', 'doctor'];

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '11' },
      cli: { type: 'string' },
      node: { type: 'string', multiple: true, default: [process.execPath] },
      before: { type: 'string' },
      only: { type: 'string', multiple: true, default: PARTS },
      modes: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds takes a whole number from 1.');
  if (!values.only.every((part) => PARTS.includes(part))) throw new Error(`--only takes ${PARTS.join(', ')}.`);
  // npm runs scripts in the package's root, and the paths were typed elsewhere.
  const existing = (name) => {
    const absolute = path.resolve(process.env.INIT_CWD ?? '.', name);
    if (!fs.existsSync(absolute)) throw new Error(`${name}: no such file or folder.`);
    return fs.realpathSync(absolute);
  };
  return {
    ...values,
    rounds: Number(values.rounds),
    cli: values.cli && existing(values.cli),
    before: values.before && existing(values.before),
    node: values.node.map(existing),
    paths: positionals.map(existing),
  };
}

/** The measurements of the named checkouts and files, as functions of a setting. */
function planForPaths(paths, measureFolders) {
  const folders = paths.filter((each) => fs.statSync(each).isDirectory());
  const files = paths.filter((each) => !folders.includes(each));
  const trees = folders.map((root) => ({ root, name: path.basename(root) }));
  for (const { root, name } of trees) {
    const { status, stdout } = spawnSync('git', ['rev-parse', '--short=10', 'HEAD'], { cwd: root, encoding: 'utf8' });
    console.log(`- ${name}: ${status === 0 ? `commit ${stdout.trim()}` : 'not a git checkout'}`);
  }
  return [
    trees.length > 0 && ((setting) => measureFolders(setting, trees)),
    files.length > 0 && ((setting) => measureFiles(setting, files)),
  ];
}

function planForBuiltTrees(parts) {
  const treeOf = (name, copies) => {
    console.error(`Building ${name}…`);
    return { name, ...buildTree(path.join(SCRATCH, name), copies) };
  };
  const small = parts.some((part) => /tree|file|large/.test(part)) && treeOf('workspace', 1);
  const large = parts.includes('large') && treeOf('large-workspace', 10);
  const install = parts.includes('doctor') && installForDoctor();
  const shapes = Object.entries(parts.includes('shapes') ? SHAPE_SIZES : {}).map(([name, count]) => {
    const [small, large] = [count, count * 10].map((size) => buildShape(path.join(SCRATCH, name + size), name, size));
    return { name: `${count * 10} ÷ ${count} ${name}`, small, large };
  });
  const typicalFile = () => {
    const files = small.seeded.map((file) => path.join(small.root, file)).filter((file) => file.endsWith('.ts'));
    return files.sort((a, b) => fs.statSync(a).size - fs.statSync(b).size)[files.length >> 1];
  };
  return [
    parts.includes('tree') && ((setting) => measureTrees(setting, [small])),
    parts.includes('file') && ((setting) => measureFiles(setting, [typicalFile()])),
    large && ((setting) => measureGrowth(setting, small, large)),
    shapes.length > 0 && ((setting) => measureShapes(setting, shapes)),
    install && ((setting) => measureDoctor(setting, install)),
  ];
}

function main() {
  const { help, rounds, paths, modes, only, node: programs, cli: built, before } = readOptions();
  if (help) return console.log(USAGE);
  installPeers();
  const cli = built ?? installOwnPackage();
  console.log(
    `- ${os.type()}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}; medians of ${rounds} rounds`,
  );
  console.log(`- ast-grep ${versionOf('@ast-grep/cli')}, deno ${versionOf('deno')}, oxlint ${versionOf('oxlint')}`);
  console.log(`- ${built ?? 'The packed and installed package'}, with its code cache warm, as it is for a hook.`);
  console.log(
    '- A first run, and deno lint unless it is called cached, start with empty caches. The disk cache is warm.',
  );
  const measureFolders = modes ? measureModes : measureTrees;
  const plan = (paths.length > 0 ? planForPaths(paths, measureFolders) : planForBuiltTrees(only)).filter(Boolean);
  for (const node of programs.map(nodeAt)) {
    console.log(`\n## Node ${node.version}\n`);
    for (const section of plan) section({ node, cli, before, rounds });
  }
}

try {
  main();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}
