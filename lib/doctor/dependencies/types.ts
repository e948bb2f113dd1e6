// What tsc rejects in the declarations of a dependency.
import { stringsIn, uniqueBy } from '../../collections';
import { readText } from '../../project/disk';
import { isWithin } from '../../project/package';
import { displayPath, isDeclaration } from '../../project/paths';
import { RESOLUTIONS } from '../../project/resolve';
import type { ScannedImport } from '../../syntax/scanner';
import { Lines } from '../../text/lines';
import type { Compiler } from '../../old-tools/core/compiler';
import { plainSourceFile } from '../../old-tools/core/source-file';
import type { ToolRun } from '../../old-tools/core/tool';
import { packageRunsIn } from '../../old-tools/runs/from-package';
import { typescriptOf } from '../../old-tools/typescript';
import { isCandidate } from '../candidates';
import type { Fault, Scope } from '../scope';
import type { SuspectFile } from './failures';
import { copyFinderFor, type InstalledPackage } from './installed';
import { libraryEntriesOf, typesPackageOf } from './libraries';

const REJECTS_ASSERT = 'TypeScript rejects `assert` in these types';
const REJECTS_ATTRIBUTES = "TypeScript rejects the attributes in these types, under the project's `module`";
const WANTS_ATTRIBUTE = 'TypeScript wants an attribute on the JSON import in these types';

interface TypeCheck {
  run: ToolRun;
  compiler: Compiler;
  isAtLeast(version: string): boolean;
}

/** From 7, `assert` is a syntax error and takes a patch. All else is a check, which `skipLibCheck` turns off. */
export function rejectedTypesIn(scope: Scope, packages: InstalledPackage[]): SuspectFile[] {
  const { project, packages: own } = scope;
  const copyOf = copyFinderFor(project, packages);
  const checks = own.flatMap(packageRunsIn(project).of).flatMap((run) => typeCheckOf(run) ?? []);
  const files = checks.flatMap((check) => {
    const checksLibraries = !check.compiler.options.skipLibCheck;
    if (!checksLibraries && !check.isAtLeast('7')) return [];
    return candidatesFor(check).flatMap((path): SuspectFile[] => {
      const copy = copyOf(path);
      if (!copy) return [];
      const file = { path, copy, transforms: ['assert-to-with'], isForNode: false, fails: 'build' as const };
      const remedy = `set \`skipLibCheck\` to true in ${displayPath(check.compiler.tsconfig.path)}`;
      return [
        ...(check.isAtLeast('7') ? [{ ...file, cause: `${REJECTS_ASSERT}, even with \`skipLibCheck\`` }] : []),
        ...(checksLibraries ? [{ ...file, faults: faultsIn(scope, path, check), remedy }] : []),
      ];
    });
  });
  return uniqueBy(files, ({ path, remedy, faults = [] }) => `${path} ${remedy} ${faults.length}`);
}

function typeCheckOf(run: ToolRun): TypeCheck | undefined {
  const { compiler, command } = run;
  if (!compiler || !command || !/\d/.test(typescriptOf(run).version)) return undefined;
  return { run, compiler, isAtLeast: (version) => isWithin(typescriptOf(run), `>=${version}`) === true };
}

/** The installed declarations that tsc reads, and that show `assert` or an import of JSON. */
function candidatesFor({ run: { project, cwd }, compiler }: TypeCheck): string[] {
  const { graph, resolver } = project;
  const sources = graph.reachOf(compiler.entries.files(), 'typescript').files();
  const ambient = stringsIn(compiler.options.types)
    .flatMap((name) => [typesPackageOf(name), name])
    .flatMap((name) => resolver.resolve(name, cwd, RESOLUTIONS.typescript) ?? []);
  // tsc stops at a library's JavaScript.
  const entries = [...ambient, ...libraryEntriesOf(project, sources, 'typescript')].filter(isDeclaration);
  return graph
    .reachOf(entries, 'typescript')
    .files()
    .filter((path) => isDeclaration(path) && isCandidate(path));
}

function faultsIn(scope: Scope, path: string, check: TypeCheck): Fault[] {
  const { project } = scope;
  const lines = new Lines(readText(path) ?? '');
  const { isModuleToNode } = plainSourceFile(project.file(path));
  const declarations = project.graph.scanOf(path).imports.filter(({ form }) => form === 'static');
  const faults = declarations.flatMap((each) => {
    const message = problemOf(each, isModuleToNode, check);
    return message === undefined ? [] : { line: lines.lineOf(each.end), message };
  });
  if (!deprecatesAssert(check)) return faults;

  // The scanner passes over types such as `import('a', { assert }).B`, so it takes the engine to find those.
  const scanned = new Set(declarations.map(({ end }) => lines.lineOf(end)));
  const inTypes = (scope.check([path])[0]?.findings ?? []).filter(
    ({ transform, line }) => transform === 'assert-to-with' && !scanned.has(line),
  );
  return [...faults, ...inTypes.map(({ line }) => ({ line, message: REJECTS_ASSERT }))];
}

const deprecatesAssert = ({ compiler, isAtLeast }: TypeCheck): boolean =>
  isAtLeast('6') && !isAtLeast('7') && compiler.options.ignoreDeprecations !== '6.0';

function problemOf(
  { keyword, isTypeOnly, specifier }: ScannedImport,
  isModule: boolean,
  check: TypeCheck,
): string | undefined {
  const { compiler, isAtLeast } = check;
  if (isTypeOnly) return undefined;
  if (keyword === 'none')
    return isModule && specifier?.endsWith('.json') && compiler.demandsAttributes() ? WANTS_ATTRIBUTE : undefined;
  if (!/^(?:esnext|preserve|node(?!16))/.test(compiler.module())) return REJECTS_ATTRIBUTES;
  // On 7 the parser has reported it.
  if (keyword !== 'assert' || isAtLeast('7')) return undefined;
  const followsNewNode = /^node(?:next|[2-9]\d)$/.test(compiler.module()) && isAtLeast('5.8');
  return followsNewNode || deprecatesAssert(check) ? REJECTS_ASSERT : undefined;
}
