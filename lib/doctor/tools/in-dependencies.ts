// A dependency that has moved to `with` breaks a project whose bundler, runner or linter parses it, and is too old for
// that.
import { once } from '../../memo';
import { readText } from '../../project/disk';
import { displayPath } from '../../project/paths';
import { limitsHit } from '../../readers/limits';
import { reasonOf } from '../../readers/reasons';
import type { Reason } from '../../reason';
import type { Scan, ScannedImport } from '../../syntax/scanner';
import { Lines } from '../../text/lines';
import { plainSourceFile } from '../../old-tools/core/source-file';
import type { Limit, ToolRun, ToolUse } from '../../old-tools/core/tool';
import { textWithAttribute } from '../candidates';
import { bundlesDependencies, installedScriptsOf, startedRunsIn, usesOf } from '../dependencies/bundled';
import { libraryEntriesOf } from '../dependencies/libraries';
import type { FailedStage, Scope } from '../scope';
import { limitsOnEveryFile, PLAIN_IMPORT, rejects, type UnsupportedAttribute } from './in-source';

/** A tool can be told to leave a package alone, so none of these is certain. */
export function unsupportedInDependencies(scope: Scope): UnsupportedAttribute[] {
  return startedRunsIn(scope).flatMap((run) => {
    const mayParse = bundlesDependencies(run) || run.tool.imports?.parsesPackages;
    return mayParse ? (run.stage === 'lint' ? inImportedFiles : inAllFiles)(run, scope) : [];
  });
}

/** The limits by which the version in use may reject `with` in a dependency. */
export function parseLimitsOf(run: ToolRun, scope: Scope): { limit: Limit; use: ToolUse }[] {
  return usesOf(run, scope).flatMap((use) => limitsOnEveryFile({ run, use }).map((limit) => ({ limit, use })));
}

function inAllFiles(run: ToolRun, scope: Scope): UnsupportedAttribute[] {
  const reasons = parseLimitsOf(run, scope).map(({ limit, use }) => reasonOf(limit, true, { run, use }));
  if (reasons.length === 0) return [];
  // A runner stops at `import()` too, but hands a CommonJS file to Node.
  const stopsAt = ({ form }: ScannedImport, { hasModuleSyntax }: Scan): boolean =>
    form === 'static' || (hasModuleSyntax && !run.bundles());
  return installedScriptsOf(run, scope).flatMap((path) => unsupportedAt(scope, path, reasons, 'build', stopsAt));
}

/** A linter parses only the files that the source imports, and with the settings of the importer. */
function inImportedFiles(run: ToolRun, scope: Scope): UnsupportedAttribute[] {
  const { project, scripts } = scope;
  return scripts.flatMap((importer) => {
    const source = plainSourceFile(project.file(importer));
    const imported = run.tool.imports?.parsesPackages?.(source, run)
      ? libraryEntriesOf(project, [importer], 'bundler')
      : [];
    const reasons = once(() =>
      limitsHit(source, PLAIN_IMPORT).flatMap(({ reader, limit, reason }) =>
        reader?.run === run && rejects(limit, PLAIN_IMPORT) ? reason : [],
      ),
    );
    return imported.flatMap((path) =>
      textWithAttribute(path) ? unsupportedAt(scope, path, reasons(), 'lint', () => true) : [],
    );
  });
}

function unsupportedAt(
  { project }: Scope,
  path: string,
  reasons: Reason[],
  stage: FailedStage,
  stopsAt: (found: ScannedImport, scan: Scan) => boolean,
): UnsupportedAttribute[] {
  const scan = project.graph.scanOf(path);
  const found = scan.imports.find((each) => each.keyword === 'with' && stopsAt(each, scan));
  if (!found) return [];
  const place = {
    path: displayPath(path),
    line: new Lines(readText(path) ?? '').lineOf(found.end),
    message: 'has `with`',
  };
  return reasons.map((reason) => ({
    ...place,
    reason,
    remedy: reason.advice,
    stage,
    isUndone: false,
    isCertain: false,
  }));
}
