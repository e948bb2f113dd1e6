import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { isRecord } from '../../../lib/project/manifest';
import { isInside, toPosix } from '../../../lib/project/paths';
import { fieldsAt } from '../disk';
import { argumentFor, ownCommand, quoted } from '../shell';
import type { InstalledPackage } from './installed';
import type { Manager, ManagerName } from './manager';

/** What the tool has to do to a package. */
export interface Repair {
  copy: InstalledPackage;
  transforms: string[];
  isUnsafe?: boolean;
  /** A plain run would change working code in its files too. */
  hasOtherFindings?: boolean;
  /** The files that it can fix, and those with a failure that a person must fix. */
  fixable: string[];
  manual: string[];
}

/** Lines for a POSIX shell, to be run in the manager's root. */
export interface Patch {
  /** Needed once, for all of a project's patches. */
  setup: string[];
  commands: string[];
}

const MOST_NAMED_FILES = 3;

export function patchFor(repair: Repair, manager: Manager): Patch {
  return RECIPES[manager.name](repair, manager);
}

// `postinstall` runs in a production install too, so patch-package cannot be a development dependency.
const RECIPES: Record<ManagerName, (repair: Repair, manager: Manager) => Patch> = {
  npm: (repair, { root }) => withPatchPackage(repair, root, 'npm install patch-package', 'npx'),
  yarn(repair, { root }) {
    const inRoot = fieldsAt(join(root, 'package.json'))?.workspaces === undefined ? '' : ' -W';
    // Yarn 1 runs no postinstall script after `yarn remove`, unless the second package makes it.
    return withPatchPackage(repair, root, `yarn add${inRoot} patch-package postinstall-postinstall`, 'yarn');
  },
  pnpm(repair, { root }) {
    const { name, version } = repair.copy;
    // In node_modules the copy is judged as Node would load it, and finds the packages that pnpm hoists.
    const draft = quoted(`node_modules/.pnpm/node_modules/.${basename(name)}@${version}`);
    const start = `pnpm patch ${quoted(`${name}@${version}`)} --edit-dir ${draft}`;
    return { setup: [], commands: [start, ...fixesIn(draft, repair, root), `pnpm patch-commit ${draft}`] };
  },
  'yarn-berry'(repair, { root }) {
    const { name, version } = repair.copy;
    // Yarn picks the folder itself, below TMPDIR.
    const start = `TMPDIR="$PWD/node_modules" yarn patch --json ${quoted(`${name}@npm:${version}`)}`;
    const keep = `draft=$(${start} | node -p 'JSON.parse(fs.readFileSync(0)).path')`;
    const end = ['yarn patch-commit --save "$draft"', 'yarn install'];
    return { setup: [], commands: [keep, ...fixesIn('"$draft"', repair, root), ...end] };
  },
  bun(repair, { root }) {
    const folder = argumentFor(repair.copy.folder, root);
    return {
      setup: [],
      commands: [`bun patch ${folder}`, ...fixesIn(folder, repair, root), `bun patch --commit ${folder}`],
    };
  },
};

function withPatchPackage(repair: Repair, root: string, install: string, runner: string): Patch {
  const { copy } = repair;
  const fields = fieldsAt(join(root, 'package.json')) ?? {};
  const isDeclared = [fields.dependencies, fields.devDependencies].some(
    (map) => isRecord(map) && 'patch-package' in map,
  );
  const scripts = isRecord(fields.scripts) ? fields.scripts : {};
  const isHooked = [scripts.postinstall, scripts.prepare].some((script) => String(script).includes('patch-package'));
  const postinstall = ['patch-package', scripts.postinstall].filter(Boolean).join(' && ');
  const setup = [
    ...(isDeclared ? [] : [install]),
    ...(isHooked ? [] : [`npm pkg set ${quoted(`scripts.postinstall=${postinstall}`)}`]),
    // After --ignore-scripts the old patches are not applied, and a new one would replace its namesake.
    ...(existsSync(join(root, 'patches')) ? [`${runner} patch-package`] : []),
  ];
  const folder = argumentFor(copy.folder, root);
  const [workspace = '', ...nesting] = `/${toPosix(relative(root, copy.folder))}`.split('/node_modules/');
  if (workspace === '') {
    return {
      setup,
      commands: [...fixesIn(folder, repair, root), `${runner} patch-package ${quoted(nesting.join('/'))}`],
    };
  }

  // patch-package cannot record a copy inside a workspace, but it applies a patch that is named for the route to it.
  const route = [String(fieldsAt(join(root, workspace, 'package.json'))?.name), ...nesting];
  const file = quoted(`patches/${route.map((name) => name.replace('/', '+')).join('++')}+${copy.version}.patch`);
  const record = fixesIn(folder, repair, root, ['--diff']).map((line) =>
    line.startsWith('#') ? line : `${line} > ${file} || test $? = 1`,
  );
  return { setup, commands: ['mkdir -p patches', ...record, `${runner} patch-package`] };
}

/** Fixes the package's files in `folder`, which is already a word of the shell. */
function fixesIn(folder: string, repair: Repair, root: string, mode: string[] = []): string[] {
  const { copy, transforms, isUnsafe, hasOtherFindings, fixable, manual } = repair;
  const inFolder = (path: string): string => `${folder}/${argumentFor(path, copy.folder)}`;
  const around = fixable.length > MOST_NAMED_FILES ? folderAround(fixable) : copy.folder;
  // The package's root holds its build configs, and the packages that are nested in it.
  const paths = around === copy.folder ? fixable : [around];
  const only = hasOtherFindings || paths !== fixable ? transforms.map((name) => `--only ${name}`) : [];
  const fix = [ownCommand(root), ...mode, ...(isUnsafe ? ['--unsafe'] : []), ...only, ...paths.map(inFolder)];
  return [...manual.map((path) => `# fix ${inFolder(path)} by hand`), ...(paths.length > 0 ? [fix.join(' ')] : [])];
}

function folderAround(files: string[]): string {
  let folder = dirname(files[0] ?? '.');
  while (!files.every((file) => isInside(folder, file))) folder = dirname(folder);
  return folder;
}
