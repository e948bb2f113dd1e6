// Builds the benchmark's trees from the pinned packages.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGES = ['date-fns', 'effect', 'lodash-es', 'ramda', 'rxjs', 'three'];
const SEED = "import seeded from './seeded.json' assert { type: 'json' };\n";
const GITIGNORE = 'node_modules/\ncoverage/\n.cache/\n*.log\n*.tgz\n.env*\n!.env.example\n/out\n**/*.generated.js\n';

/** An even sample of the packages' scripts. Stubs and bundles are left out, as they are from a repository. */
function sample(modules, count) {
  const scripts = PACKAGES.flatMap((name) =>
    fs.readdirSync(path.join(modules, name), { recursive: true }).map((file) => path.join(name, file)),
  )
    .filter((file) => /\.[cm]?[jt]s$/.test(file) && !file.includes('node_modules'))
    .filter((file) => {
      const { size } = fs.statSync(path.join(modules, file));
      return size >= 400 && size < 100_000;
    })
    .sort();
  return Array.from({ length: count }, (_, index) => scripts[Math.floor((index * scripts.length) / count)]);
}

function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** `copies` times 5,000 files, of which one in fifty gets an `assert` import. */
export function buildTree(root, modules, { copies = 1, seeds = true } = {}) {
  fs.rmSync(root, { recursive: true, force: true });
  fs.mkdirSync(path.join(root, '.git'), { recursive: true });
  write(path.join(root, 'package.json'), '{ "type": "module" }\n');
  write(path.join(root, '.gitignore'), GITIGNORE);
  const files = sample(modules, 5000);
  const tree = { root, seeded: [], clean: [], bytes: 0 };
  for (let copy = 0; copy < copies; copy++) {
    // Without its package.json, a package's files would be judged by the wrong `type`.
    for (const name of PACKAGES) {
      const { type } = JSON.parse(fs.readFileSync(path.join(modules, name, 'package.json'), 'utf8'));
      write(path.join(root, `copy${copy}`, name, 'package.json'), JSON.stringify({ name, type }));
    }
    const takesImport = (file) => !/\.c[jt]s$|\.d\.[cm]?ts$/.test(file);
    let owed = 0;
    files.forEach((file, index) => {
      const text = fs.readFileSync(path.join(modules, file), 'utf8');
      if (seeds && index % 50 === 0) owed += 1;
      const isSeeded = owed > 0 && takesImport(file);
      if (isSeeded) owed -= 1;
      const name = `copy${copy}/${file}`;
      write(path.join(root, name), isSeeded ? SEED + text : text);
      (isSeeded ? tree.seeded : tree.clean).push(name);
      tree.bytes += Buffer.byteLength(text);
    });
  }
  return tree;
}
