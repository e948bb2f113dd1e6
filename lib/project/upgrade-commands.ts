// The commands that move a dependency to a newer version, under each package manager.
import { groupBy, isRecord } from '../collections';
import { asArgument, asOperand } from '../text/shell-words';
import { inFolder, installCommand, installRootOf } from './manager-commands';
import { declaredRange, fieldDeclaring, type Manifest } from './manifest';
import { withoutAlias } from './package';
import { displayPath, relativePath } from './paths';
import type { Upgrade } from './peers';
import type { Project } from './project';

type Words = string[];

/** What has to be done by hand, and the commands after it. */
export interface Procedure {
  instructions?: string[];
  commands?: Words[];
}

/** Has these packages, which share an install, ask for a range in the field that lists the dependency now. */
export function upgradeOf(
  project: Project,
  root: Manifest,
  declarers: Manifest[],
  name: string,
  upgrade: Upgrade,
): Procedure {
  const { range } = upgrade;
  const catalogs = declarers.flatMap((manifest) => project.workspaces.catalogEntry(manifest, name)?.path ?? []);
  const plain = declarers.filter((manifest) => !project.workspaces.catalogEntry(manifest, name));
  const overrides = overrideCommands(project, root, name, range);
  const instructions = [...new Set(catalogs)].map(
    (path) => `set ${name} to ${range} in the catalog of ${displayPath(path)}`,
  );
  const adding = overrides.length === 0 ? addCommands(project, root, plain, name, upgrade) : undefined;
  if (adding?.length) return { instructions, commands: adding };
  // An override has to change in the same install as the dependency, or npm refuses both.
  return {
    instructions,
    commands: [...overrides, ...setCommands(root, plain, name, range, project), reinstall(project, root)],
  };
}

/** Locks the newest version of `name` that its dependents admit, and at least `version`. */
export function updateOf(
  project: Project,
  manifest: Manifest,
  name: string,
  version: string,
  through: string,
): Procedure {
  const root = installRootOf(project, manifest);
  const overrides = overrideCommands(project, root, name, `^${version}`);
  if (overrides.length > 0) return { commands: [...overrides, reinstall(project, root)] };
  const isWorkspace = project.workspaces.membersOf(root).length > 0;
  const words = {
    npm: ['update', name],
    pnpm: ['update', ...(isWorkspace ? ['--recursive'] : []), name],
    // Yarn 1 moves only what lies below a dependency that it is given, and in a workspace not even that.
    yarn: ['upgrade', ...(isWorkspace ? [] : asOperand(through))],
    'yarn-berry': ['up', '--recursive', name],
    bun: ['update', name],
    deno: ['update', ...asOperand(through)],
  };
  return { commands: [inFolder(project, root, root.folder, words[project.packages.managerOf(root).name])] };
}

/** Under `npm:`, the declared name stands for another package. */
function rangeFor(manifest: Manifest, name: string, range: string): string {
  const real = withoutAlias(name, declaredRange(manifest, name) ?? '').name;
  return real === name ? range : `npm:${real}@${range}`;
}

/** The packages that list a dependency alike can share a command. */
const alike = (declarers: Manifest[], name: string, range: string): Manifest[][] => [
  ...groupBy(declarers, (each) => `${fieldDeclaring(each, name)} ${rangeFor(each, name, range)}`).values(),
];

/** npm's flags for some packages of a workspace. */
function workspaceFlags(root: Manifest, declarers: Manifest[]): Words {
  const members = declarers
    .filter((each) => each !== root)
    .flatMap((each) => ['--workspace', asArgument(relativePath(root.folder, each.folder))]);
  return members.length > 0 && declarers.includes(root) ? [...members, '--include-workspace-root'] : members;
}

/** Nothing where the manager has no one command for all of them. */
function addCommands(
  project: Project,
  root: Manifest,
  declarers: Manifest[],
  name: string,
  { range, companions }: Upgrade,
): Words[] | undefined {
  const manager = project.packages.managerOf(root).name;
  if (declarers.length > 1 && manager !== 'npm' && manager !== 'pnpm' && manager !== 'deno') return undefined;
  const groups = manager === 'deno' ? declarers.map((each) => [each]) : alike(declarers, name, range);
  return groups.map((group) => {
    const [first = root] = group;
    const wanted = asOperand(`${manager === 'deno' ? 'npm:' : ''}${name}@${rangeFor(first, name, range)}`);
    const kind = fieldDeclaring(first, name) === 'devDependencies' ? ['-D'] : [];
    if (manager === 'npm') {
      // Once a peer is unmet, npm refuses every later install, so they move in one. The other managers only warn.
      const latest = companions
        .filter((other) => group.every((each) => fieldDeclaring(each, other) === fieldDeclaring(each, name)))
        .flatMap((other) => asOperand(`${other}@${rangeFor(first, other, 'latest')}`));
      const words = ['install', ...kind, ...workspaceFlags(root, group), ...wanted, ...latest];
      return inFolder(project, root, root.folder, words);
    }
    const isRoot = group.includes(root) && project.workspaces.membersOf(root).length > 0;
    const rootFlag = isRoot && manager === 'pnpm' ? ['-w'] : isRoot && manager === 'yarn' ? ['-W'] : [];
    if (group.length === 1) return inFolder(project, first, first.folder, ['add', ...kind, ...rootFlag, ...wanted]);
    const filters = group
      .filter((each) => each !== root)
      .flatMap((each) => ['--filter', `./${relativePath(root.folder, each.folder)}`]);
    return inFolder(project, root, root.folder, ['add', ...kind, ...rootFlag, ...filters, ...wanted]);
  });
}

/** `npm pkg set` only edits package.json, so it serves under every manager. */
function setCommand({ folder }: Manifest, keys: string[], value: string, flags: Words = []): Words {
  const where = folder === process.cwd() ? [] : ['--prefix', asArgument(displayPath(folder))];
  const path = keys.map((key, index) => (/^\w+$/.test(key) ? (index > 0 ? `.${key}` : key) : `[${key}]`)).join('');
  return ['npm', ...where, 'pkg', 'set', `${path}=${value}`, ...flags];
}

function setCommands(root: Manifest, declarers: Manifest[], name: string, range: string, project: Project): Words[] {
  // npm does not know the members of a pnpm workspace.
  const isPnpm = project.packages.managerOf(root).name === 'pnpm';
  return (isPnpm ? declarers.map((each) => [each]) : alike(declarers, name, range)).map((group) => {
    const [first = root] = group;
    const [keys, value] = [[fieldDeclaring(first, name) ?? 'devDependencies', name], rangeFor(first, name, range)];
    return group.length === 1
      ? setCommand(first, keys, value)
      : setCommand(root, keys, value, workspaceFlags(root, group));
  });
}

/** Under CI=true, pnpm and Yarn refuse to change the lock file unless they are told to. */
function reinstall(project: Project, root: Manifest): Words {
  const { name } = project.packages.managerOf(root);
  const flags = name === 'pnpm' ? ['--no-frozen-lockfile'] : name === 'yarn-berry' ? ['--no-immutable'] : [];
  return [...installCommand(project, root), ...flags];
}

/** Sets each override or resolution that pins the package. Its key may be `name`, `name@1`, `a/name` or `a>name`. */
function overrideCommands(project: Project, root: Manifest, name: string, range: string): Words[] {
  const pins = (key: string): boolean => /(?:^|[/>])((?:@[^/]+\/)?[^/>@]+)(?:@[^/]*)?$/.exec(key)?.[1] === name;
  const keysIn = (map: unknown, above: string[]): string[][] =>
    Object.entries(isRecord(map) ? map : {}).flatMap(([key, value]) => {
      if (typeof value !== 'string') return keysIn(value, [...above, key]);
      // `$name` follows the direct dependency.
      return pins(key === '.' ? (above.at(-1) ?? '') : key) && !value.startsWith('$') ? [[...above, key]] : [];
    });
  const { overrides, resolutions, pnpm } = root.fields;
  const inManifest = keysIn({ overrides, resolutions, pnpm: isRecord(pnpm) ? { overrides: pnpm.overrides } : {} }, []);

  const inYaml = project.workspaces.fieldsIn(root.folder, 'pnpm-workspace.yaml').overrides;
  const raised = Object.fromEntries(keysIn(inYaml, []).map(([key = '']) => [key, range]));
  const setInYaml = [
    'config',
    'set',
    '--location=project',
    '--json',
    'overrides',
    JSON.stringify({ ...(inYaml as object), ...raised }),
  ];
  return [
    ...inManifest.map((keys) => setCommand(root, keys, range)),
    ...(Object.keys(raised).length > 0 ? [inFolder(project, root, root.folder, setInYaml)] : []),
  ];
}
