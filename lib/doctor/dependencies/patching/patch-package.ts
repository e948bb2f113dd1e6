// npm and Yarn 1 have no patch command.
import { join } from 'node:path';
import { declaredNames, entryOf } from '../../../project/manifest';
import { relativePath } from '../../../project/paths';
import { asOperand, commandLine } from '../../../text/shell-words';
import { argumentFor, fixesIn, type Patch, recordIn, type PackageFix, setCommand, type Site } from './patch';

export function withPatchPackage(fix: PackageFix, site: Site, install: string, runner: string): Patch {
  const { copy } = fix;
  const { project, root, manifest, ownCommand } = site;
  const isHooked = ['postinstall', 'prepare'].some((name) =>
    entryOf(manifest, 'scripts', name)?.includes('patch-package'),
  );
  const postinstall = ['patch-package', entryOf(manifest, 'scripts', 'postinstall')].filter(Boolean).join(' && ');
  const setup = [
    ...(declaredNames(manifest).has('patch-package') ? [] : [install]),
    ...(isHooked ? [] : [setCommand('scripts', 'postinstall', postinstall)]),
    // After --ignore-scripts the old patches are not applied, and a new one would replace its namesake.
    ...(project.disk.has(root, 'patches') ? [`${runner} patch-package`] : []),
  ];
  const [workspace = '', ...nesting] = `/${relativePath(root, copy.folder)}`.split('/node_modules/');
  if (workspace === '' && nesting.at(-1) === copy.name) {
    const fixes = fixesIn(argumentFor(copy.folder, root), fix, ownCommand);
    return { setup, commands: [...fixes, `${runner} patch-package ${commandLine(asOperand(nesting.join('/')))}`] };
  }

  // patch-package cannot record a copy inside a workspace or under an alias, but applies a patch that is named for it.
  const member = workspace === '' ? [] : [String(project.manifestsAbove(join(root, workspace))[0]?.fields.name)];
  const dependencyChain = [...member, ...nesting].map((name) => name.replace('/', '+'));
  const file = `patches/${dependencyChain.join('++')}+${copy.version}.patch`;
  return { setup, commands: [...recordIn(file, fix, site), `${runner} patch-package`] };
}
