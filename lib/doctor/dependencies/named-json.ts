// webpack 5 objects to a named import of JSON in a dependency's build for bundlers, which Node never loads.
import { readText } from '../../project/disk';
import { reasonOf } from '../../readers/reasons';
import type { ScannedImport } from '../../syntax/scanner';
import { Lines } from '../../text/lines';
import { plainSourceFile } from '../../old-tools/core/source-file';
import type { ToolRun } from '../../old-tools/core/tool';
import { titleWithVersion, warnsOnNamedJson } from '../../old-tools/core/tool-run';
import type { Scope } from '../scope';
import { parseLimitsOf } from '../tools/in-dependencies';
import { bundlesDependencies, installedScriptsOf, startedRunsIn, usesOf } from './bundled';
import type { SuspectFile } from './failures';
import { copyFinderFor, type InstalledPackage } from './installed';

export function namedJsonIn(scope: Scope, packages: InstalledPackage[]): SuspectFile[] {
  const { project } = scope;
  const copyOf = copyFinderFor(project, packages);
  const files = new Map<string, SuspectFile>();
  for (const run of startedRunsIn(scope).filter(bundlesDependencies)) {
    const bundler = usesOf(run, scope).find(warnsOnNamedJson);
    if (!bundler) continue;
    for (const path of installedScriptsOf(run, scope)) {
      const imports = namedImportsIn(scope, path);
      const copy = imports.length > 0 && copyOf(path);
      if (!copy) continue;
      // It is strict in a file that Node would take for an ES module, and under an attribute.
      const isError =
        plainSourceFile(project.file(path)).isModuleToNode || imports.some(({ keyword }) => keyword !== 'none');
      const cause = `${titleWithVersion(bundler)} ${isError ? 'rejects' : 'warns about'} a named import of JSON${firstStepFor(run, scope)}`;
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

function firstStepFor(run: ToolRun, scope: Scope): string {
  const [tooOld] = parseLimitsOf(run, scope);
  if (!tooOld) return '';
  return `. The patch writes \`with\`, so first ${reasonOf(tooOld.limit, true, { run, use: tooOld.use }).advice}`;
}
