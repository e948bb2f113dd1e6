// The commands that patch a failing dependency, for each package manager.
import { basename, join, sep } from 'node:path';
import { stringsIn } from '../collections';
import { NAME } from '../engine/settings';
import type { Manager, ManagerName } from '../project/manager';
import { declaredRange, entryOf, fieldDeclaring, type Manifest } from '../project/manifest';
import { commonFolderOf, displayPath, relativePath, toPosix } from '../project/paths';
import type { Project } from '../project/project';
import { asArgument, asOperand, commandLine, quoted } from '../text/shell-words';
import type { FailingPackage } from './diagnosis';
import { type Copy, runTimeUsersOf } from './installed';
import type { FileError } from './loaded';
import type { Scope } from './scope';

export interface Failure {
  copy: Copy;
  errors: FileError[];
  /** Every copy that has this one's name, itself included. */
  namesakes: Copy[];
}

interface Context extends Failure {
  project: Project;
  manager: Manager;
  /** The package.json in the manager's root, where the commands run. */
  root: Manifest;
  /** An install without development dependencies needs a patch, and the project is not published. */
  isForProduction: boolean;
  /** The copy's folder, as a word of the shell. */
  folder: string;
  /** Fixes the failing files in a folder that holds the package. */
  fixIn(folder: string): string[];
  /** Adds the fixes to a file in patches/, and leaves the package as it is. */
  recordIn(file: string): string[];
}

export type Remediation = Pick<FailingPackage, 'remedies' | 'setup' | 'commands' | 'runIn'>;
type Patch = { setup?: string[]; commands: string[] };

const RECIPES: Record<ManagerName, (context: Context) => Patch> = {
  npm: (context) => withPatchPackage(context, 'npm install', 'npx'),
  yarn: (context) => withPatchPackage(context, context.root.fields.workspaces ? 'yarn add -W' : 'yarn add', 'yarn'),
  'yarn-berry': withYarnPatch,
  // Deno has no patch command, and patch-package would write through its hard links into the cache of every project.
  deno({ copy: { name, version }, recordIn }) {
    const file = `patches/${name.replace('/', '+')}@${version}.patch`;
    return { commands: [...recordIn(file), `git apply ${quoted(file)}`, '# apply it again after each fresh install'] };
  },
  bun: ({ folder, fixIn }) => ({ commands: [`bun patch ${folder}`, ...fixIn(folder), `bun patch --commit ${folder}`] }),
  pnpm({ copy: { name, version }, fixIn }) {
    // In node_modules the draft is judged as Node would load it, and finds the packages that pnpm hoists.
    const draft = quoted(`node_modules/.pnpm/node_modules/.${basename(name)}@${version}`);
    const wanted = commandLine(asOperand(`${name}@${version}`));
    return { commands: [`pnpm patch --edit-dir ${draft} ${wanted}`, ...fixIn(draft), `pnpm patch-commit ${draft}`] };
  },
};

const MOST_NAMED_FILES = 3;

/** A wrong no would add a script that the package's users run, so all that npm could publish counts. */
const mayBePublished = ({ fields }: Manifest): boolean => !fields.private && Boolean(fields.name && fields.version);

const usersAreLeftOut = (name: string): string =>
  `a patch would not reach the users of ${name}, who need a version that works. ` +
  `If ${name} is not published, set \`private\` in its package.json and run the doctor again`;

export function patchFor(scope: Scope, failure: Failure, all: Failure[]): Remediation {
  const { project, ownCommandIn, ownScript } = scope;
  const { copy } = failure;
  const manager = managerOf(project, copy);
  const root = project.manifestOf(manager?.root ?? process.cwd());
  // `yarn node` can start a copy of this tool that Yarn would not find by its name.
  const isUndeclared = process.versions.pnp && !fieldDeclaring(root, NAME);
  const ownCommand = commandLine(isUndeclared ? ['node', ownScript] : ownCommandIn(manager?.root ?? process.cwd()));
  const fixIn = (folder: string): string[] => fixCommands(failure, folder, ownCommand);
  // A global install has no manager to keep a patch, so its files are fixed where they lie.
  if (!manager) return { remedies: [], setup: [], commands: fixIn(quoted(toPosix(copy.folder))), runIn: '.' };

  const folder = quoted(asArgument(relativePath(root.folder, copy.folder)));
  // `--diff` exits 1 when it has printed something.
  const recordIn = (file: string): string[] => [
    'mkdir -p patches',
    ...fixCommands(failure, folder, `${ownCommand} --diff`, ` >> ${quoted(file)} || test $? = 1`),
  ];
  const isForProduction = !mayBePublished(root) && all.some((each) => runTimeUsersOf(each.copy).length > 0);
  const patch = RECIPES[manager.name]({ ...failure, project, manager, root, isForProduction, folder, fixIn, recordIn });
  const published = [...new Set(runTimeUsersOf(copy))].filter(mayBePublished);
  const remedies = published.map(({ fields }) => usersAreLeftOut(String(fields.name)));
  return { remedies, setup: [], ...patch, runIn: displayPath(root.folder) };
}

/** A copy can lie in the install of a project further up. Nothing if it is global. */
function managerOf({ packages, manifestOf }: Project, { folder, neededBy }: Copy): Manager | undefined {
  const own = neededBy && packages.managerOf(neededBy);
  if (!own || own.isPlugAndPlay) return own;
  const above = packages.managerOf(manifestOf(folder.slice(0, folder.indexOf(`${sep}node_modules${sep}`))));
  return above.isKnown ? above : own;
}

function fixCommands({ copy, errors }: Failure, folder: string, command: string, ending = ''): string[] {
  const wordFor = (path: string): string => `${folder}/${quoted(relativePath(copy.folder, path))}`;
  const pathsOf = (some: FileError[]): string[] => [...new Set(some.map(({ path }) => path))].sort();
  const fixable = errors.filter(({ fix }) => fix !== 'none');
  const files = pathsOf(fixable);
  // The package's root also holds its build configs, and the packages that are nested in it.
  const around = (files.length > MOST_NAMED_FILES && commonFolderOf(files)) || copy.folder;
  const unsafe = fixable.some(({ fix }) => fix === 'unsafe') ? ['--unsafe'] : [];
  const only = new Set(fixable.map(({ transform }) => `--only ${transform}`));
  const run = [command, ...unsafe, ...only, ...(around === copy.folder ? files : [around]).map(wordFor)].join(' ');
  const manual = pathsOf(errors.filter(({ fix }) => fix === 'none'));
  return [...manual.map((path) => `# fix ${wordFor(path)} by hand`), ...(files.length > 0 ? [run + ending] : [])];
}

/** Brackets let the key have dots. */
const setCommand = (map: string, key: string, value: string): string =>
  `npm pkg set ${quoted(/^\w+$/.test(key) ? `${map}.${key}=${value}` : `${map}[${key}]=${value}`)}`;

const prependToScript = (root: Manifest, script: string, command: string): string =>
  setCommand('scripts', script, [command, ...stringsIn(entryOf(root, 'scripts', script))].join(' && '));

/** npm and Yarn 1 have no patch command. */
function withPatchPackage(context: Context, add: string, runner: string): Patch {
  const { project, root, copy, folder, fixIn, recordIn } = context;
  // After --ignore-scripts the old patches are not applied, and a new one would replace its namesake.
  const applyOld = project.disk.has(root.folder, 'patches') ? [`${runner} patch-package`] : [];
  const setup = [...patchPackageSetup(context, add), ...applyOld];
  const [workspace = '', ...nesting] = `/${relativePath(root.folder, copy.folder)}`.split('/node_modules/');
  // A production install skips the patch of a direct development dependency, and of any other only with this suffix.
  const suffix = runTimeUsersOf(copy).length === 0 && !entryOf(root, 'devDependencies', nesting[0] ?? '') ? '.dev' : '';
  const record = `${runner} patch-package ${commandLine(asOperand(nesting.join('/')))}`;
  if (!workspace && !suffix && nesting.at(-1) === copy.name) return { setup, commands: [...fixIn(folder), record] };

  // patch-package cannot record such a patch, or one in a workspace or under an alias, but it applies one by its name.
  const member = workspace ? [String(project.manifestOf(join(root.folder, workspace)).fields.name)] : [];
  const chain = [...member, ...nesting].map((name) => name.replace('/', '+')).join('++');
  const file = `patches/${chain}+${copy.version}${suffix}.patch`;
  return { setup, commands: [...recordIn(file), `${runner} patch-package`] };
}

/** `postinstall` runs in a production install, and for a package's users too. Those users do not run `prepare`. */
function patchPackageSetup({ root, manager, isForProduction }: Context, add: string): string[] {
  const isRunBy = (script: string): boolean => entryOf(root, 'scripts', script)?.includes('patch-package') === true;
  const field = fieldDeclaring(root, 'patch-package');
  if (!isForProduction) {
    // `npm ci --omit=dev` runs `prepare` as well, and must not fail for the lack of patch-package.
    const hook = prependToScript(root, 'prepare', '(patch-package || echo Patches were not applied)');
    const isHooked = isRunBy('prepare') || isRunBy('postinstall');
    return [...(field ? [] : [`${add} -D patch-package`]), ...(isHooked ? [] : [hook])];
  }
  // Yarn 1 runs no postinstall script after `yarn remove`, unless the second package makes it.
  const install = `${add} patch-package${manager.name === 'yarn' ? ' postinstall-postinstall' : ''}`;
  if (isRunBy('postinstall')) return field ? [] : [install];
  const undeclare = field === 'devDependencies' ? ['npm pkg delete devDependencies.patch-package'] : [];
  return [...undeclare, install, prependToScript(root, 'postinstall', 'patch-package')];
}

/** Yarn 2 and later. */
function withYarnPatch({ manager, root, copy, namesakes, fixIn }: Context): Patch {
  const { name, version } = copy;
  const requests = namesakes.flatMap((each) => (each.version === version ? each.requests : []));
  const rangeOf = ({ by, name }: Copy['requests'][number]): string => declaredRange(by, name) ?? '';
  const ranges = [...requests.map(rangeOf), ...stringsIn(Object.values(root.fields.resolutions ?? {}))];
  // Without --update, a new patch would take the place of the project's own.
  const isPatched = ranges.some((range) => range.startsWith(`patch:${name}@`));
  const wanted = commandLine(isPatched ? ['--update', ...asOperand(name)] : asOperand(`${name}@npm:${version}`));
  // Yarn picks the draft's folder itself, below TMPDIR. In a node_modules the draft is judged as Node would load it.
  const setup = manager.isPlugAndPlay ? ['drafts="$(mktemp -d)/node_modules" && mkdir "$drafts"'] : [];
  const drafts = manager.isPlugAndPlay ? '$drafts' : '$PWD/node_modules';
  const start = `draft=$(TMPDIR="${drafts}" yarn patch --json ${wanted} | node -p 'JSON.parse(fs.readFileSync(0)).path')`;

  // `--save` misses an alias, and moves other versions too. It also writes `patch:` into `dependencies`, which the
  // users of a published package could not install.
  const isOnlyOne = namesakes.every((each) => each.version === version) && requests.every((each) => each.name === name);
  const canSave = isOnlyOne && (isPatched || !runTimeUsersOf(copy).some(mayBePublished));
  const file = `.yarn/patches/${name.replace('/', '-')}-${version}.patch`;
  const patched = `patch:${name}@${encodeURIComponent(`npm:${version}`)}#./${file}`;
  // A key names the range or, where it cannot hold that, the package that asks.
  const keys = requests.map((each) => {
    if (each.name !== name) return each.name;
    return /^[^=/]+$/.test(rangeOf(each)) ? `${name}@${rangeOf(each)}` : `${String(each.by.fields.name)}/${name}`;
  });
  const resolutions = [...new Set(keys)].map((key) => setCommand('resolutions', key, patched));
  const save = canSave
    ? ['yarn patch-commit --save "$draft"']
    : ['mkdir -p .yarn/patches', `yarn patch-commit "$draft" > ${quoted(file)}`, ...resolutions];
  return { setup, commands: [start, ...fixIn('"$draft"'), ...save, 'yarn install'] };
}
