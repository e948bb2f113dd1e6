// A row of the table, a use of it in a package, and a rule. The three refer to each other, so they share this file.
import type { Config } from '../project/config';
import type { Manifest } from '../project/manifest';
import type { Package } from '../project/package';
import type { Project } from '../project/project';
import type { Reach } from '../project/reach';
import type { Command } from '../project/shell';
import type { ReasonKind } from '../reason';
import type { LoaderRequest } from '../syntax/loader-request';
import type { Arguments } from './arguments';
import type { Compiler } from './compiler';
import type { Fix, FixPattern, Origin } from './fix';
import type { SourceFile } from './source-file';

/**
 * - `runtime`: loads a file as it stands, as Node does
 * - `runner`: compiles a file as it runs it, as tsx does
 * - `test-runner`: runs the tests, and the source that they import
 * - `bundler`: builds the source into what is shipped
 * - `transpiler`: turns each file into another
 * - `compiler`: has the last word on a language
 * - `checker`: parses files, and makes no program of them
 */
export type ToolKind = 'runtime' | 'runner' | 'test-runner' | 'bundler' | 'transpiler' | 'compiler' | 'checker';

/** Every version, none, or those from one on. `unknown` is for what nobody has measured. */
export type Support = boolean | `>=${string}` | 'unknown';

/** A row of the table. A column that it leaves out is answered by the tools that it wraps. */
export interface Tool {
  package: string;
  /** As people call it, where that is not its package's name. */
  title?: string;
  /** How the codes of its reasons start, where that is not its package's name. */
  codes?: string;
  kind: ToolKind;
  /** Where its command or config decides what it is. Nothing if that command reads no source. */
  kindIn?(use: ToolUse): ToolKind | undefined;
  /** The tools that it reads source with. */
  wraps?: readonly (string | Wrapped)[];

  // What it takes
  with?: Support;
  /** A second argument in `import()`. By default as `with`. */
  importOptions?: Support;
  /** `type: 'css'`. By default, a tool that loads files takes neither this nor `type: 'text'`. */
  css?: Support;
  text?: Support;
  /** Whether a bundle still lacks the keys of a JSON file that no code uses, once a named import is a default one. */
  dropsUnusedKeys?: Support;
  /** The versions and settings under which it refuses more. */
  rules?: readonly Rule[];

  // How it is found
  /** The programs that start it. By default, its package's name. */
  commands?: readonly string[];
  /** Other packages that stand for it in package.json, or after `node --import`. */
  packages?: readonly string[];
  /** Packages that run it by themselves, on files that no command shows. */
  runBy?: readonly string[];
  /** It counts only where a command runs it. */
  onlyAsCommand?: true;
  /** Its flags that take the next word as their value, with spaces between them. */
  valueFlags?: string;
  /** The names of its config files, and the subfolder that holds them. */
  config?: RegExp;
  configFolder?: string;
  /** Its field in package.json. */
  configKey?: string;
  /** It looks for its config in the packages above too. */
  inheritsConfig?: true;
  /** The tool that loads a config which is a script. By default, or for nothing, it compiles that itself. */
  configLoader?(path: string, use: ToolUse): string | undefined;

  // What it reads
  /** The paths that it reads. By default a checker reads any, and others no pages and no declarations. */
  files?: RegExp;
  /** For a runtime: the files that it starts where its command names none. */
  starts?: readonly string[];
  /** For a test runner: globs of its tests, and the keys of its config that name tests or set-up files. */
  tests?: readonly string[];
  testKeys?: readonly string[];
  /** The keys of its config that name loaders, or a runner to start. */
  preloadKeys?: readonly string[];
  /** For a checker: whether it goes on from the files that it is given to what they import. */
  followsImports?(use: ToolUse): boolean;

  // What works under it today
  /** Whether an import of JSON works with no attribute. `commonjs`: only where Node would not see an ES module. */
  loadsJson?: boolean | 'commonjs' | ((file: SourceFile, use: ToolUse) => boolean);
  /** For a bundler: whether a bare `require` works in an ES module. By default it does. */
  givesRequire?: boolean | ((use: ToolUse, file: SourceFile) => boolean);
  /** Whether a plain import of a style sheet styles the page. */
  stylesPage?: boolean | ((sheet: string, use: ToolUse) => boolean);
  /** Its own way to import a style sheet, and any other file, as text. */
  textForms?: { css: string; text: string };
  /** Whether it takes a loader prefix as it is spelt. */
  takesPrefix?(request: LoaderRequest, use: ToolUse): boolean;
  /** An AMD or SystemJS loader. */
  isModuleLoader?: true;
  /** Under the attribute it takes any file for JSON, such as a `.geojson`. */
  takesJsonOfAnyName?: true;
  /** It offers the keys of JSON as named exports even under an attribute. */
  offersNamedJson?: true;
  /** Whether it finds `./data.json` for `./data` under an attribute too. */
  addsJsonExtension?(file: SourceFile, json: string): boolean;
  /** The versions that warn about a named import of JSON. */
  warnsOnNamedJson?: string;
  /** The versions that keep a file with and without an attribute as two modules. */
  splitsByAttribute?: string;
}

/** A tool that another one reads source with. */
export interface Wrapped {
  package: string;
  /** The versions of the wrapper that have it. */
  versions?: string;
  /** For where nothing is installed or locked: `{ '5.0.0': '0.18' }` says that wrappers before 5.0.0 bring 0.18. */
  before?: Readonly<Record<string, string>>;
  /** The project's own copy is used. */
  isPeer?: true;
  /** Under a bundler, it is not the one that bundles. */
  onlyTranspiles?: true;
  /** The project's config for it does not apply. */
  ignoresConfig?: true;
  /** Whether it gets a file. By default it does. */
  when?(use: ToolUse, file: SourceFile): unknown;
  /** What to do about its limits, where no version of the wrapper has a newer one. */
  advice?: string;
}

/** One use of a tool in a package. A tool that it wraps has a use too, with the same command and config. */
export interface ToolUse {
  project: Project;
  manifest: Manifest;
  tool: Tool;
  kind: ToolKind;
  package: Package;
  /** Where it was found, as in `the "build" script`. */
  source: string;

  /** Missing if only package.json or a config file shows it. */
  command?: Command;
  cwd: string;
  args: Arguments;
  configPaths(): string[];
  config(): Config;
  /** Whether its package, or one above it, declares any of these. */
  declares(...names: string[]): boolean;

  /** For a runtime, a runner or a test runner: the files that it starts. */
  entries(): readonly string[];
  /** Those, and all that they import. */
  reach(): Reach;
  /** What the entries are, where they are no scripts or tests: a tool's config, or what the package offers its users. */
  role?: 'config' | 'exports';

  /** For tsc: its tsconfig, with the flags applied. */
  compiler?: Compiler;
  wrapper?: ToolUse;
  wrapped?: Wrapped;
}

/** What to do about a rule. All but a plain sentence lift it, and so are steps of the plan. */
export type Advice =
  | string
  /** To this version of the tool or, with `package`, of another. `note` is what else that takes. */
  | { upgrade: string; package?: string; note?: string }
  | { edit: string }
  /** `missing` is a file that a tool of the project generates. */
  | { install: string; missing?: string };

/** Whether a rule applies. A text goes into its message, and may come with advice or a doubt of its own. */
export type Detail = boolean | undefined | string | { text: string; advice?: Advice; doubt?: string };

/** A fix in a file. */
export interface PackageContext {
  file: SourceFile;
  fix: Fix;
}

/** The same, with a tool that counts for the file. */
export interface RuleContext extends PackageContext {
  use: ToolUse;
}

/** Something that a tool or a setting cannot take. */
export interface Rule<Context = RuleContext> {
  code: string;
  /** By default it is `tool`. */
  kind?: ReasonKind;
  /** The fixes that it concerns. By default, all that write an attribute. */
  on?: FixPattern;
  versions?: string;
  /** It concerns only a file that the tool bundles. */
  inBundle?: true;
  when?(context: Context): Detail;
  /** Failing code of these origins is repaired all the same, with the rule as a warning. */
  repairs?: readonly Origin[];
  /** By default it holds the fix until `--unsafe`. `no-fix` holds it even then. */
  effect?: 'warn' | 'no-fix';
  /** `tool` is its name and version, and that of its wrapper. */
  message(tool: string, detail: string): string;
  advice: Advice;
  /** Some set-ups with it still work, so the doctor does not count it as a failure. */
  isUncertain?: true;
  /** The build passes, and its output has lost the attribute or has `assert` again. */
  undoesAttribute?: true;
}
