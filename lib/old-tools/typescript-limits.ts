// What a tsconfig can forbid.
import { displayPath, isInstalled, isRelative, packageNameOf } from '../project/paths';
import type { Compiler } from './core/compiler';
import type { Detail, Limit, Situation, ToolRun } from './core/tool';

interface TsconfigLimit extends Omit<Limit, 'inSetup' | 'when' | 'message'> {
  inTsconfig(compiler: Compiler, run: ToolRun): Detail;
  message(detail: string): string;
  when?(compiler: Compiler, situation: Situation): boolean;
}

/** It binds only the files that tsc judges. */
function limitOf({ inTsconfig, when, message, ...limit }: TsconfigLimit): Limit {
  return {
    ...limit,
    message: (_, detail) => message(detail),
    inSetup: ({ run }) => run.compiler && inTsconfig(run.compiler, run),
    when(situation) {
      const { compiler } = situation.run;
      return compiler?.judges(situation.file) && (when?.(compiler, situation) ?? true);
    },
  };
}

const nameOf = ({ tsconfig }: Compiler): string => displayPath(tsconfig.path);

/** The value of `module`, and where it is set. */
function moduleIn(compiler: Compiler, { manifest }: ToolRun): string {
  const { flags, tsconfig } = compiler;
  const value = `${compiler.module()}${compiler.options.module === undefined ? ' by default' : ''}`;
  if ('module' in flags || tsconfig.path === manifest.path)
    return `${value} in a tsc command of ${displayPath(manifest.path)}`;
  const base = tsconfig.fields.statedIn?.module;
  return `${value} in ${displayPath(base === undefined || isInstalled(base) ? tsconfig.path : base)}`;
}

function missingBaseOf(compiler: Compiler): string | undefined {
  const { missing } = compiler.tsconfig.fields;
  return missing && `${nameOf(compiler)} extends "${missing}"`;
}

/** A file is generated, whereas a package is installed, if anyone declares it. */
function missingBaseWithCure(compiler: Compiler, run: ToolRun): Detail {
  const { missing = '' } = compiler.tsconfig.fields;
  const text = missingBaseOf(compiler);
  if (text === undefined) return false;
  if (isRelative(missing) && !missing.includes('node_modules/'))
    return { text, cure: { install: 'generate that file', missing } };
  const name = packageNameOf(missing.replace(/^.*node_modules\//, ''));
  const isAwaited = run.declares(name) && run.project.packages.find(run.manifest, name)?.origin !== 'installed';
  return isAwaited ? text : { text, cure: { edit: `add ${name} to the dependencies, or correct that path` } };
}

/** A base that is not there matters only for what the config does not state itself. */
function dependsOnBase({ options }: Compiler, { fix }: Situation): boolean {
  const statesInterop = options.esModuleInterop ?? options.allowSyntheticDefaultImports ?? options.moduleResolution;
  const isStated = fix.from === 'default' || (fix.from === 'keys' && statesInterop !== undefined);
  return options.module === undefined || !isStated;
}

function hasBaseInArchive({ tsconfig }: Compiler, { project, manifest }: ToolRun): boolean {
  const { missing = '.' } = tsconfig.fields;
  return !missing.startsWith('.') && project.packages.managerOf(manifest).isPlugAndPlay;
}

const rejects = (module: string): string => `\`module\` is ${module}, which rejects attributes`;

const LIMITS: TsconfigLimit[] = [
  {
    code: 'tsconfig-base-missing',
    kind: 'install',
    inTsconfig: (compiler, run) => !hasBaseInArchive(compiler, run) && missingBaseWithCure(compiler, run),
    when: dependsOnBase,
    effects: { added: 'hold' },
    message: (base) => `${base}, which is not there yet`,
    cure: { install: 'install the dependencies, or generate that file' },
  },
  {
    code: 'tsconfig-base-in-archive',
    kind: 'install',
    inTsconfig: (compiler, run) => hasBaseInArchive(compiler, run) && missingBaseOf(compiler),
    when: dependsOnBase,
    effects: { added: 'hold' },
    message: (base) => `${base}, which Plug'n'Play keeps in an archive that this tool cannot read`,
    cure: {
      advice: 'state `module` and `moduleResolution` in that tsconfig, or run once with `nodeLinker: node-modules`',
    },
  },
  // `assert` is rejected under these as well, so swapping it breaks nothing.
  {
    code: 'tsconfig-commonjs',
    inTsconfig: (compiler, run) => (compiler.followsNode() || !compiler.keepsImportCalls()) && moduleIn(compiler, run),
    when: (compiler, { file, fix }) => compiler.turnsIntoRequire(file, fix.form),
    effects: { added: 'hold' },
    message: (module) => `\`module\` is ${module}, so tsc compiles the file to CommonJS, which has no attributes`,
    cure: { advice: 'once the CommonJS build is not needed, compile to ES modules alone' },
  },
  {
    code: 'tsconfig-module',
    inTsconfig: (compiler, run) => /^es\d/.test(compiler.module()) && moduleIn(compiler, run),
    effects: { added: 'hold' },
    message: rejects,
    cure: { edit: 'set it to "esnext"' },
  },
  {
    code: 'tsconfig-node16',
    inTsconfig: (compiler, run) => compiler.module() === 'node16' && moduleIn(compiler, run),
    when: (compiler, { file }) => !compiler.compilesToCommonJs(file),
    effects: { 'added-static': 'hold' },
    message: rejects,
    cure: { edit: 'set `module` and `moduleResolution` to "nodenext"' },
  },
  {
    code: 'tsconfig-interop',
    inTsconfig: (compiler) => !compiler.allowsDefaultImport() && nameOf(compiler),
    effects: { 'new-default': 'hold' },
    message: (tsconfig) => `${tsconfig} allows no default import of JSON`,
    cure: { edit: 'set `allowSyntheticDefaultImports` to true there' },
  },
  {
    code: 'tsconfig-resolve-json',
    inTsconfig: (compiler) => !compiler.resolvesJson() && nameOf(compiler),
    effects: { 'new-json-file': 'no-fix' },
    message: (tsconfig) => `${tsconfig} does not let TypeScript import JSON`,
    cure: { edit: 'set `resolveJsonModule` to true there' },
  },
  {
    code: 'tsconfig-root-dir',
    inTsconfig: (compiler) => compiler.options.rootDir === undefined && !compiler.options.noEmit && nameOf(compiler),
    when: (compiler, { fix: { target } }) => target?.path !== undefined && compiler.movesOutputFor(target.path),
    effects: { 'new-json-file': 'no-fix' },
    message: (tsconfig) =>
      `${tsconfig} states no \`rootDir\`, so importing JSON from above the sources would move tsc's output`,
    cure: { edit: 'set `rootDir` there to the folder that holds the sources' },
  },
  {
    code: 'tsconfig-composite',
    inTsconfig: (compiler) => Boolean(compiler.options.composite) && nameOf(compiler),
    when: (compiler, { fix: { target } }) => target?.path !== undefined && compiler.needsListing(target.path),
    effects: { 'new-json-file': 'no-fix' },
    message: (tsconfig) => `${tsconfig} is \`composite\`, and does not include the JSON file`,
    cure: { edit: 'add the file to `include` there' },
  },
  {
    code: 'typescript-css-type',
    inTsconfig: (compiler) => !compiler.declaresCss(),
    effects: { css: 'hold' },
    message: () => 'TypeScript has no type for a `.css` import',
    cure: { edit: "add `declare module '*.css'`, with a CSSStyleSheet as its default export" },
  },
];

export const TSCONFIG_LIMITS: Limit[] = LIMITS.map(limitOf);
