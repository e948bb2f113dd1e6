// What a tsconfig can forbid.
import { displayPath, isInstalled, isRelative, packageNameOf } from '../../project/paths';
import type { Compiler } from '../compiler';
import { ADDED, ANY, type FixPattern, REQUIRED } from '../fix';
import { isPublished } from '../published';
import type { SourceFile } from '../source-file';
import type { Detail, Rule, RuleContext, ToolUse } from '../tool';

interface TsconfigRule extends Omit<Rule, 'when' | 'message'> {
  when(compiler: Compiler, context: RuleContext): Detail;
  message(detail: string): string;
}

const nameOf = ({ tsconfig }: Compiler): string => displayPath(tsconfig.path);

/** The value of `module`, and where it is set. */
function moduleIn(compiler: Compiler, { manifest, source }: ToolUse): string {
  const { flags, tsconfig } = compiler;
  const value = `${compiler.module()}${compiler.options.module === undefined ? ' by default' : ''}`;
  if ('module' in flags || tsconfig.path === manifest.path) return `${value} in a tsc command of ${source}`;
  const base = tsconfig.fields.statedIn?.module;
  return `${value} in ${displayPath(base === undefined || isInstalled(base) ? tsconfig.path : base)}`;
}

/** A base that is not there matters only for what the config does not state itself. */
function missingBaseOf({ options, tsconfig }: Compiler, { fix }: RuleContext): string | undefined {
  const statesInterop = options.esModuleInterop ?? options.allowSyntheticDefaultImports ?? options.moduleResolution;
  const isStated = fix.from === 'default' || (fix.from === 'keys' && statesInterop !== undefined);
  return options.module === undefined || !isStated ? tsconfig.fields.missing : undefined;
}

const isInArchive = (base: string, { project, manifest }: ToolUse): boolean =>
  !base.startsWith('.') && project.packages.managerOf(manifest).isPlugAndPlay;

/** A file is generated, whereas a package is installed, if anyone declares it. */
function awaitedBaseOf(compiler: Compiler, context: RuleContext): Detail {
  const { use } = context;
  const missing = missingBaseOf(compiler, context);
  if (missing === undefined || isInArchive(missing, use)) return false;
  const text = `${nameOf(compiler)} extends "${missing}"`;
  if (isRelative(missing) && !missing.includes('node_modules/'))
    return { text, advice: { install: 'generate that file', missing } };
  const name = packageNameOf(missing.replace(/^.*node_modules\//, ''));
  const isAwaited = use.declares(name) && use.project.packages.find(use.manifest, name)?.origin !== 'installed';
  return isAwaited ? text : { text, advice: { edit: `add ${name} to the dependencies, or correct that path` } };
}

const rejects = (module: string): string => `\`module\` is ${module}, which rejects attributes`;

const BY_TYPE = "add `declare module '*' with { type: 'css' }`, with a CSSStyleSheet as its default export";

/** The fixes by which TypeScript sees a JSON file for the first time. */
const NEW_JSON_FILE: FixPattern = { from: ['prefix', ...REQUIRED], type: 'json', evenWithoutAttribute: true };

const RULES: TsconfigRule[] = [
  {
    code: 'tsconfig-base-missing',
    kind: 'install',
    when: awaitedBaseOf,
    message: (base) => `${base}, which is not there yet`,
    advice: { install: 'install the dependencies, or generate that file' },
  },
  {
    code: 'tsconfig-base-in-archive',
    kind: 'install',
    when(compiler, context) {
      const missing = missingBaseOf(compiler, context);
      return missing && isInArchive(missing, context.use) && `${nameOf(compiler)} extends "${missing}"`;
    },
    message: (base) => `${base}, which Plug'n'Play keeps in an archive that this tool cannot read`,
    advice: 'state `module` and `moduleResolution` in that tsconfig, or run once with `nodeLinker: node-modules`',
  },
  {
    code: 'tsconfig-commonjs',
    when: (compiler, { file, fix, use }) => compiler.turnsIntoRequire(file, fix.form) && moduleIn(compiler, use),
    message: (module) => `\`module\` is ${module}, so tsc compiles the file to CommonJS, which has no attributes`,
    advice: 'once the CommonJS build is not needed, compile to ES modules alone',
  },
  {
    code: 'tsconfig-module',
    when: (compiler, { use }) => /^es\d/.test(compiler.module()) && moduleIn(compiler, use),
    message: rejects,
    advice: { edit: 'set it to "esnext"' },
  },
  {
    code: 'tsconfig-node16',
    on: { form: 'static', from: ADDED },
    when: (compiler, { file, use }) =>
      compiler.module() === 'node16' && !compiler.compilesToCommonJs(file) && moduleIn(compiler, use),
    message: rejects,
    advice: { edit: 'set `module` and `moduleResolution` to "nodenext"' },
  },
  {
    code: 'tsconfig-interop',
    on: { from: ['keys', ...REQUIRED], evenWithoutAttribute: true },
    when: (compiler) => !compiler.allowsDefaultImport() && nameOf(compiler),
    message: (tsconfig) => `${tsconfig} allows no default import of JSON`,
    advice: { edit: 'set `allowSyntheticDefaultImports` to true there' },
  },
  {
    code: 'tsconfig-resolve-json',
    on: NEW_JSON_FILE,
    effect: 'no-fix',
    when: (compiler) => !compiler.resolvesJson() && nameOf(compiler),
    message: (tsconfig) => `${tsconfig} does not let TypeScript import JSON`,
    advice: { edit: 'set `resolveJsonModule` to true there' },
  },
  {
    code: 'tsconfig-root-dir',
    on: NEW_JSON_FILE,
    effect: 'no-fix',
    when: (compiler, { fix: { target } }) => target?.path && compiler.movesOutputFor(target.path) && nameOf(compiler),
    message: (tsconfig) =>
      `${tsconfig} states no \`rootDir\`, so importing JSON from above the sources would move tsc's output`,
    advice: { edit: 'set `rootDir` there to the folder that holds the sources' },
  },
  {
    code: 'tsconfig-composite',
    on: NEW_JSON_FILE,
    effect: 'no-fix',
    when: (compiler, { fix: { target } }) => target?.path && compiler.needsListing(target.path) && nameOf(compiler),
    message: (tsconfig) => `${tsconfig} is \`composite\`, and does not include the JSON file`,
    advice: { edit: 'add the file to `include` there' },
  },
  {
    code: 'tsconfig-copies-json',
    kind: 'behaviour',
    on: { from: ['run-time'] },
    repairs: ANY,
    when: (compiler, { fix: { target } }) => target?.path && compiler.copies(target.path) && nameOf(compiler),
    message: (tsconfig) => `under ${tsconfig}, tsc would copy the JSON file into its output`,
    advice: 'if that copy does no harm, use --unsafe',
  },
  {
    code: 'typescript-css-type',
    on: { from: ADDED, type: 'css' },
    when: (compiler) =>
      !compiler.declaresCss() && (!compiler.isAtLeast('7.1') || { text: '', advice: { edit: BY_TYPE } }),
    message: () => 'TypeScript has no type for a `.css` import',
    advice: { edit: "add `declare module '*.css'`, with a CSSStyleSheet as its default export" },
  },
];

/** They bind only the files that tsc judges. It rejects `assert` wherever it rejects `with`, so a swap is free. */
export const TSCONFIG_RULES: Rule[] = RULES.map(({ when, message, ...rule }) => ({
  on: { from: ADDED },
  ...rule,
  when: (context) => context.use.compiler?.judges(context.file) && when(context.use.compiler, context),
  message: (_, detail) => message(detail),
}));

/** CommonJS loads JSON by itself. ES modules that Node is not told to load as such are for the users' bundlers. */
export function tscLoadsJson(file: SourceFile, { compiler, project, manifest }: ToolUse): boolean {
  if (!compiler?.judges(file)) return false;
  const isForBundlers = compiler.emits && !file.isModuleToNode && isPublished(project, manifest);
  return file.language === 'dts' || compiler.compilesToCommonJs(file) || isForBundlers;
}
