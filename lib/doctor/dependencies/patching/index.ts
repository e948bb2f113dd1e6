import { basename } from 'node:path';
import type { Manager, ManagerName } from '../../../project/manager';
import { toPosix } from '../../../project/paths';
import { commandLine, quoted } from '../../../text/shell-words';
import type { Scope } from '../../scope';
import type { InstalledPackage } from '../installed';
import { withDeno } from './deno';
import { argumentFor, fixesIn, type PackageFix, type Patch, type Recipe } from './patch';
import { withPatchPackage } from './patch-package';
import { withYarn } from './yarn';

export function patchFor(
  { project, ownCommandIn }: Scope,
  fix: PackageFix,
  manager: Manager | undefined,
  namesakes: InstalledPackage[],
): Patch {
  if (fix.fixable.length + fix.manual.length === 0) return { setup: [], commands: [] };
  const ownCommand = commandLine(ownCommandIn(manager?.root ?? process.cwd()));
  // A global install has no manager to keep a patch, so its files are fixed where they lie.
  if (!manager) return { setup: [], commands: fixesIn(quoted(toPosix(fix.copy.folder)), fix, ownCommand) };
  const { name, root, isPlugAndPlay } = manager;
  const manifest = project.manifestOf(root);
  return RECIPES[name](fix, { project, root, isPlugAndPlay, manifest, ownCommand, namesakes });
}

// `postinstall` runs in a production install too, so patch-package cannot be a development dependency.
const RECIPES: Record<ManagerName, Recipe> = {
  npm: (fix, site) => withPatchPackage(fix, site, 'npm install patch-package', 'npx'),
  yarn(fix, site) {
    const inRoot = site.manifest.fields.workspaces === undefined ? '' : ' -W';
    // Yarn 1 runs no postinstall script after `yarn remove`, unless the second package makes it.
    return withPatchPackage(fix, site, `yarn add${inRoot} patch-package postinstall-postinstall`, 'yarn');
  },
  'yarn-berry': withYarn,
  deno: withDeno,
  pnpm(fix, { ownCommand }) {
    const { name, version } = fix.copy;
    // In node_modules the copy is judged as Node would load it, and finds the packages that pnpm hoists.
    const draft = quoted(`node_modules/.pnpm/node_modules/.${basename(name)}@${version}`);
    const wanted = quoted(`${name}@${version}`);
    const start = `pnpm patch ${name.startsWith('-') ? `--edit-dir ${draft} -- ${wanted}` : `${wanted} --edit-dir ${draft}`}`;
    return { setup: [], commands: [start, ...fixesIn(draft, fix, ownCommand), `pnpm patch-commit ${draft}`] };
  },
  bun(fix, { root, ownCommand }) {
    const folder = argumentFor(fix.copy.folder, root);
    const fixes = fixesIn(folder, fix, ownCommand);
    return { setup: [], commands: [`bun patch ${folder}`, ...fixes, `bun patch --commit ${folder}`] };
  },
};
