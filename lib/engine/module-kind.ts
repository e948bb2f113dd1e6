import type { AnalysedModule } from '../analysis/module';
import { isInstalled } from '../project/paths';
import { isMarkedAsType } from '../syntax/references';
import { keyOf, memberOn } from '../syntax/tree';
import type { SourceFile } from '../tools/source-file';
import { isServedAsModule } from '../tools/loading';
import { emitterOf } from '../tools/near';

/** `unknown` is for a file whose package.json or tsconfig is malformed. */
export type ModuleKind = 'esm' | 'commonjs' | 'unknown';

/** What the script is when it runs, which for TypeScript is what it compiles to. */
export function moduleKindOf(module: AnalysedModule, source: SourceFile, assumeEsm: boolean): ModuleKind {
  const { path, inProject, manifest, isTypeScript } = source;
  if (module.surroundings.kind) return module.surroundings.kind;
  if (/\.c[jt]s$/.test(path)) return 'commonjs';
  if (/\.m[jt]s$/.test(path) || assumeEsm) return 'esm';
  if (inProject.problem(isTypeScript)) return 'unknown';
  const compiler = emitterOf(source);
  const isModulePackage = manifest.fields.type === 'module';
  if (compiler?.compilesToCommonJs(source)) return 'commonjs';
  // Declarations, and the sources that a package ships, have ESM syntax whatever they were compiled to.
  const { language } = module.surroundings;
  const wasCompiled = language === 'dts' || (language !== 'js' && isInstalled(path));
  const goesByPackage = compiler ? compiler.followsNode() : wasCompiled;
  if (goesByPackage) return isModulePackage ? 'esm' : 'commonjs';
  const hasEsmSyntax = usesEsmSyntax(module);
  if (isModulePackage && hasEsmSyntax) return 'esm';
  return !usesCommonJsExports(module) && (isModulePackage || hasEsmSyntax || isServedAsModule(source))
    ? 'esm'
    : 'commonjs';
}

function usesEsmSyntax({ program, surroundings }: AnalysedModule): boolean {
  return program.body.some((node) => {
    if (!/^(?:Import|Export\w+)Declaration$/.test(node.type)) return false;
    // Flow's type imports are stripped, and are common in CommonJS.
    return surroundings.language !== 'js' || !isMarkedAsType(node);
  });
}

function usesCommonJsExports({ program, scopes }: AnalysedModule): boolean {
  return (
    program.body.some(({ type }) => type === 'TSExportAssignment') ||
    scopes.globalReferences('exports').some(memberOn) ||
    scopes.globalReferences('module').some((use) => keyOf(memberOn(use) ?? use) === 'exports')
  );
}
