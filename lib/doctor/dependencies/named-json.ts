// webpack 5 objects to a named import of JSON in a dependency's build for bundlers, which Node never loads.
import { nameOf, reasonOf } from '../../jobs/reasons';
import { readText } from '../../project/disk';
import { isWithin } from '../../project/package';
import type { ScannedImport } from '../../syntax/scanner';
import { Lines } from '../../text/lines';
import { plainSourceFile } from '../../tools/core/source-file';
import type { Job, ToolUse } from '../../tools/core/tool';
import type { Scope } from '../scope';
import { parseLimitsOf } from '../tools/in-dependencies';
import { bundlesDependencies, commandJobsIn, installedScriptsOf, usesOf } from './bundled';
import type { DoubtfulFile } from './failures';
import { copyFinderFor, type InstalledPackage } from './installed';

const warnsOnNames = (use: ToolUse): boolean =>
  use.role === 'bundler' &&
  use.tool.warnsOnNamedJson !== undefined &&
  isWithin(use.package(), use.tool.warnsOnNamedJson) === true;

export function namedJsonIn(scope: Scope, packages: InstalledPackage[]): DoubtfulFile[] {
  const { project } = scope;
  const copyOf = copyFinderFor(project, packages);
  const files = new Map<string, DoubtfulFile>();
  for (const job of commandJobsIn(scope).filter(bundlesDependencies)) {
    const bundler = usesOf(job, scope).find(warnsOnNames);
    if (!bundler) continue;
    for (const path of installedScriptsOf(job, scope)) {
      const imports = namedImportsIn(scope, path);
      const copy = imports.length > 0 && copyOf(path);
      if (!copy) continue;
      // It is strict in a file that Node would take for an ES module, and under an attribute.
      const isError =
        plainSourceFile(project.file(path)).isModuleToNode || imports.some(({ keyword }) => keyword !== 'none');
      const cause = `${nameOf(bundler)} ${isError ? 'rejects' : 'warns about'} a named import of JSON${firstStepFor(job, scope)}`;
      const lines = new Lines(readText(path) ?? '');
      const faults = imports.map(({ end }) => ({ line: lines.lineOf(end), message: cause }));
      const transforms = ['named-json-imports'];
      files.set(path, {
        path,
        copy,
        faults,
        cause,
        transforms,
        isForNode: false,
        fails: isError ? 'build' : undefined,
      });
    }
  }
  return [...files.values()];
}

/** A namespace may be used only for its default export, and `{ default as data }` takes no more than that. */
function namedImportsIn({ project }: Scope, path: string): ScannedImport[] {
  const takesKey = ({ start, end }: ScannedImport): boolean =>
    /[{,]\s*(?!default\b)[\w$][^{]*\}/.test((readText(path) ?? '').slice(start, end).replace(/^[^{]*/, ''));
  return project.graph
    .scanOf(path)
    .imports.filter((each) => each.takesNames && each.specifier?.endsWith('.json') && takesKey(each));
}

function firstStepFor(job: Job, scope: Scope): string {
  const [tooOld] = parseLimitsOf(job, scope);
  if (!tooOld) return '';
  return `. The patch writes \`with\`, so first ${reasonOf(tooOld.limit, true, tooOld.use, job, false).advice}`;
}
