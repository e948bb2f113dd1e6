// The commands of a project's own package manager, as words, to be run in the working folder.
import { groupBy } from '../collections';
import { asArgument, asOperand, quoted } from '../text/shell-words';
import { declaredRange, fieldDeclaring, type Manifest } from './manifest';
import { withoutAlias } from './package';
import { displayPath, relativePath } from './paths';
import type { Project } from './project';

const FOLDER_FLAGS = { npm: '--prefix', pnpm: '--dir', yarn: '--cwd', bun: '--cwd', deno: '--cwd' };

/** A subcommand of the manager, for a folder. */
function inFolder(
  { packages }: Project,
  manifest: Manifest,
  folder: string,
  [subcommand = '', ...rest]: string[],
): string[] {
  const { program } = packages.managerOf(manifest);
  const where = folder === process.cwd() ? [] : [FOLDER_FLAGS[program], asArgument(displayPath(folder))];
  // Bun and Deno take their flags only after the subcommand.
  return program === 'bun' || program === 'deno'
    ? [program, subcommand, ...where, ...rest]
    : [program, ...where, subcommand, ...rest];
}

/** Where a package is installed from. A package that no workspace lists is not covered by the install above it. */
export function installRootOf(project: Project, manifest: Manifest): Manifest {
  const root = project.manifestOf(project.packages.managerOf(manifest).root);
  const isWorkspace = root.fields.workspaces !== undefined || project.disk.has(root.folder, 'pnpm-workspace.yaml');
  return isWorkspace && project.workspaces.membersOf(root).includes(manifest) ? root : manifest;
}

export function installCommand(project: Project, manifest: Manifest): string[] {
  const { name, root } = project.packages.managerOf(manifest);
  const { folder } = installRootOf(project, manifest);
  const isStray = name === 'pnpm' && folder !== root;
  return inFolder(project, manifest, folder, ['install', ...(isStray ? ['--ignore-workspace'] : [])]);
}

/** Has these packages ask for a range of a dependency, in the field that lists it now. */
export function addCommands(project: Project, manifests: Manifest[], name: string, range: string): string[][] {
  const managerOf = (manifest: Manifest): string => project.packages.managerOf(manifest).name;
  const argumentsFor = (manifest: Manifest): string[] => {
    // Under `npm:`, the declared name stands for another package.
    const real = withoutAlias(name, declaredRange(manifest, name) ?? '').name;
    const wanted = `${managerOf(manifest) === 'deno' ? 'npm:' : ''}${name}@${real === name ? '' : `npm:${real}@`}${range}`;
    return [...(fieldDeclaring(manifest, name) === 'devDependencies' ? ['-D'] : []), ...asOperand(wanted)];
  };
  // Only npm and pnpm can add to several members at once.
  const groups = groupBy(manifests, (each) =>
    /^p?npm$/.test(managerOf(each)) ? `${installRootOf(project, each).path} ${argumentsFor(each)}` : each,
  );
  return [...groups.values()].map((group) => {
    const first = group[0] as Manifest;
    const [manager, root] = [managerOf(first), installRootOf(project, first)];
    const members = group.filter((each) => each !== root).map(({ folder }) => relativePath(root.folder, folder));
    const hasRoot = group.includes(root) && project.workspaces.membersOf(root).length > 0;
    if (manager === 'npm') {
      const flags = members.flatMap((member) => ['--workspace', asArgument(member)]);
      if (hasRoot && members.length > 0) flags.push('--include-workspace-root');
      return inFolder(project, root, root.folder, ['install', ...flags, ...argumentsFor(first)]);
    }
    const flags = group.length > 1 ? members.flatMap((member) => ['--filter', `./${member}`]) : [];
    if (hasRoot && (manager === 'pnpm' || manager === 'yarn')) flags.push(manager === 'pnpm' ? '-w' : '-W');
    return inFolder(project, first, (group.length > 1 ? root : first).folder, [
      'add',
      ...flags,
      ...argumentsFor(first),
    ]);
  });
}

/** Locks the newest version of `name` that its dependents admit. `through` is the direct dependency above it. */
export function updateCommand(project: Project, manifest: Manifest, name: string, through: string): string[] {
  const root = installRootOf(project, manifest);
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
  return inFolder(project, root, root.folder, words[project.packages.managerOf(root).name]);
}

/** Runs a program that is installed for a package, in that package's folder. */
export function execCommand(project: Project, manifest: Manifest, words: string[]): string[] {
  const { program } = project.packages.managerOf(manifest);
  if (manifest.folder === process.cwd()) return [...launcherOf(program), ...words];
  const folder = asArgument(displayPath(manifest.folder));
  if (program !== 'npm')
    return inFolder(project, manifest, manifest.folder, [program === 'pnpm' ? 'exec' : 'run', ...words]);
  if (installRootOf(project, manifest) !== manifest) return ['npx', '--no-install', '--workspace', folder, ...words];
  // npx stays in the working folder, whatever `--prefix` says.
  return ['npx', '--no-install', '--prefix', folder, '--call', `cd ${quoted(folder)} && ${words.join(' ')}`];
}

export function scriptCommand(project: Project, manifest: Manifest, script: string): string[] {
  const isDeno = project.packages.managerOf(manifest).name === 'deno';
  return inFolder(project, manifest, manifest.folder, [isDeno ? 'task' : 'run', script]);
}

/** What goes before the name of a program that is installed in the project. It never fetches one. */
export function launcherOf(program: string): string[] {
  if (program === 'pnpm') return ['pnpm', 'exec'];
  return program === 'yarn' ? ['yarn'] : program === 'bun' ? ['bun', 'run'] : ['npx', '--no-install'];
}
