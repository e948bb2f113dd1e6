// Rows for the programs and loaders that the table lacks.
import { resolve } from 'node:path';
import type { PackageCommand } from '../project/commands';
import type { Manifest } from '../project/manifest';
import type { Package } from '../project/package';
import { isModule } from '../project/paths';
import type { Project } from '../project/project';
import type { Command } from '../project/shell';
import { doubtOn } from './columns';
import { READS_NO_SOURCE, TAKES_ATTRIBUTES } from './rows/programs';
import type { Tool } from './tool';

const HARMLESS = new Set([...READS_NO_SOURCE, ...TAKES_ATTRIBUTES, '']);

export const isHarmless = ({ program }: Command): boolean => HARMLESS.has(program);

const UNKNOWN_PREFIX = doubtOn('prefix', 'the import without its prefix', {
  from: ['prefix'],
  evenWithoutAttribute: true,
});

/** If it `mayLoad` the source, it may be what makes an import work today. */
export function unknownTool(name: string, mayLoad: boolean): Tool {
  const stem = name.replace(/\W/g, '.');
  return {
    package: name,
    kind: 'runner',
    with: 'unknown',
    css: 'unknown',
    text: 'unknown',
    config: new RegExp(`^\\.?${stem}(?:rc|file|\\.conf(?:ig)?)?(?:\\.\\w+)?$`, 'i'),
    configKey: name,
    loadsJson: mayLoad,
    takesPrefix: () => mayLoad,
    rules: [UNKNOWN_PREFIX],
  };
}

/** By its name, as `acme` is for @acme/cli, or else by the `bin` field that the install or the lock file has. */
export function packageOfProgram({ packages }: Project, manifest: Manifest, program: string): Package | undefined {
  const names = packages.namesDeclaredFor(manifest).filter((name) => !name.startsWith('@types/'));
  const name =
    names.find((each) => [each, ...each.replace('@', '').split('/')].includes(program)) ??
    names.find((each) => packages.find(manifest, each)?.commands?.includes(program));
  return name === undefined ? undefined : packages.find(manifest, name);
}

const BUILD_OUTPUT = /^(?:\.\/)?(?:dist|build|out|coverage|node_modules)(?:\/|$)/;

/** Only a program from npm is taken to read a folder. Those of the system that are given one mostly copy it. */
export function isGivenSource(project: Project, manifest: Manifest, command: PackageCommand): boolean {
  const { words, cwd, program, packages } = command;
  const paths = words.slice(1).flatMap((word) => word.split('=').filter((path) => path && !BUILD_OUTPUT.test(path)));
  const holdsSource = (folder: string): boolean =>
    project.disk.kindOf(folder) === 'folder' && project.graph.modulesBelow(folder).length > 0;
  if (paths.some((path) => isModule(path) || /[{,][cm]?[jt]sx?[,}]/.test(path))) return true;
  const folders = paths.map((path) => resolve(cwd, path.replace(/\/\*\*?(?:\/\*)?$/, '')));
  return (
    folders.some((folder) => folder.startsWith(cwd) && holdsSource(folder)) &&
    Boolean(packages ?? packageOfProgram(project, manifest, program))
  );
}
