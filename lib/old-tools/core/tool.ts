// A tool, a run of it, and a limit. The three refer to each other, so they share this file.
import type { Config } from '../../project/config';
import type { Reach } from '../../project/reach';
import type { Manifest } from '../../project/manifest';
import type { Package } from '../../project/package';
import type { Project } from '../../project/project';
import type { Command } from '../../project/shell';
import type { ReasonKind } from '../../reason';
import type { LoaderRequest } from '../../syntax/loader-request';
import type { Arguments } from './arguments';
import type { Compiler } from './compiler';
import type { Entries } from './entries';
import type { Fix, FixKind } from './fix';
import type { SourceFile } from './source-file';

/**
 * - `runtime`: loads a file as it stands, as Node does
 * - `runner`: runs a file that Node could not
 * - `bundler`: builds the source into what is shipped
 * - `transpiler`: turns each file into another
 * - `tester`: runs the tests, and the source that they import
 * - `compiler`: has the last word on a language
 * - `checker`: reads files, and makes nothing
 *
 * `HABITS` in runs/make-run.ts has the defaults of each kind: its stage, its fallback, and what it does with JSON.
 */
export type ToolKind = 'runtime' | 'runner' | 'bundler' | 'transpiler' | 'tester' | 'compiler' | 'checker';

export interface Tool {
  package: string;
  /** As people call it, where that is not its package's name. */
  title?: string;
  /** How the codes of its reasons start, where that is not its package's name. */
  codes?: string;
  kind: ToolKind;
  supports: Record<Feature, Support>;
  detect?: Detection;

  /** The runs that one call of it makes. By default, one. */
  runs?(call: ToolRun): RunVariant[];
  /** The files that a run starts from, by a helper in entries.ts. Nothing if they are unknown. */
  entries?(run: ToolRun): Entries | undefined;
  /** Whether it reads such a file at all. By default a checker takes any, and others no declarations or pages. */
  takes?(file: SourceFile, run: ToolRun): boolean;
  /** For a bundler that can be told to turn each file into another. */
  bundles?(run: ToolRun): boolean;
  /** What loads a config that is a script. By default the tool itself does. */
  configLoader?(path: string, run: ToolRun): Tool | undefined;

  imports?: ImportHandling;
  wraps?: readonly Wrapped[];
  limits?: readonly Limit[];
}

/** A static `with`, the options of `import()`, `type: 'css'` and `type: 'text'`. */
export type Feature = 'with' | 'import-options' | 'css' | 'text';

/**
 * - `as-wrapped`: as the tools in its `wraps`
 * - `see-limits`: it depends on more than its version, and its `limits` say on what
 * - `unknown`: nobody has measured it, so the fix is held back
 */
export type Support = boolean | `>=${string}` | 'as-wrapped' | 'see-limits' | 'unknown';

export type Supports = Record<Feature, Support>;

/** How a project shows that it uses the tool, and how it sets the tool up. */
export interface Detection {
  /** The programs that start it. By default, its package's name. */
  programs?: readonly string[];
  /** Other packages that stand for it in package.json, or after `node --import`. */
  packages?: readonly string[];
  /** Packages that run it by themselves, on files that no command shows. */
  runBy?: readonly string[];
  /** Whether a command of its own starts another command, as `npx` does. */
  launches?(command: Command): boolean;
  /** The modules that a run loads first, such as `ts-node/register`. One that is a tool then reads the files. */
  preloads?(run: ToolRun): string[];
  /** The flags that take the next word as their value. */
  valueFlags?: readonly string[];

  /** A host, which its config shows even where no package.json declares it. */
  needsNoInstall?: true;
  /** To be declared, or to lie below another package, does not make it a reader. */
  onlyAsCommand?: true;

  /** The names of its config files, and the subfolder that holds them. */
  configs?: RegExp;
  configFolder?: string;
  /** The flags that name its config, where those are not `-c` and `--config`. */
  configFlags?: readonly string[];
  /** Its field in package.json. */
  configKey?: string;
  /** It looks for its config in the packages above too. */
  inheritsConfig?: boolean;
  /** The folder in which it writes a tsconfig for the project to extend, and the command that has it do so. */
  generates?: { folder: string; command: string[] };
}

/** What it does with the imports of a file, where that differs from others of its kind. */
export interface ImportHandling {
  json?(file: SourceFile, run: ToolRun): JsonHandling;
  /** A specifier has to name its file in full. */
  resolvesAsNode?: true;
  /** Whether it goes on from its entries to what they import. */
  follows?(run: ToolRun): boolean;
  /** Whether it parses the installed packages that a file imports, though it is no bundler. */
  parsesPackages?(file: SourceFile, run: ToolRun): boolean;
  /** Whether it takes a loader prefix as it is spelt. */
  takesPrefix?(request: LoaderRequest, use: ToolUse, run: ToolRun): boolean;
  /** Its prefixes name plugins that the page sets up, as under RequireJS. */
  isModuleLoader?: true;
  /** Under the attribute it takes any file for JSON, such as a `.geojson`. */
  takesJsonOfAnyName?: true;
  /** It offers the keys of JSON as named exports even under an attribute. */
  offersNamedJson?: true;
  /** The versions that warn about a named import of JSON. */
  warnsOnNamedJson?: string;
  /** The versions that keep a file with and without an attribute as two modules. */
  splitsByAttribute?: string;
  /** Whether it finds `./data.json` for `./data` under an attribute too. */
  addsJsonExtension?(file: SourceFile, json: string): boolean;
  /** Whether it may object to a specifier that ends in `.json`. */
  forbidsJsonExtension?(file: SourceFile, run: ToolRun): boolean;
}

/** A tool that another one reads source with. */
export interface Wrapped {
  tool: Tool;
  /** The versions of the wrapper that have it. */
  versions?: string;
  /**
   * For where nothing is installed or locked. `['5.0.0', '0.18']` says that wrappers before 5.0.0 bring 0.18. Oldest
   * first.
   */
  before?: readonly (readonly [wrapperVersion: string, range: string])[];
  /** The project's own copy is used. */
  isPeer?: true;
  /** Under a bundler, it is not the one that bundles. */
  onlyTranspiles?: true;
  /** The project's config for it does not apply. */
  ignoresConfig?: true;
  /** The runs in which it is used, and the files that it gets there. By default, all. */
  inRun?(run: ToolRun): boolean;
  when?(file: SourceFile, run: ToolRun): boolean;
  /** What to do about its limits, where no version of the wrapper has a newer one. */
  advice?: string;
}

/** `config` is the loading of a tool's config, and `publish` what the users of a package load. */
export type Stage = 'run' | 'config' | 'build' | 'test' | 'lint' | 'publish';

/**
 * What a run may read besides what its entries lead to:
 * - `folder`: any file below its working folder
 * - `package`: the source of its package, and of the members of its workspace
 * - `workspace`: also the source of the members that its package depends on
 */
export type Fallback = 'nothing' | 'folder' | 'package' | 'workspace';

/** It makes an import of JSON work with no attribute, hands it to Node or Deno as it stands, or does neither. */
export type JsonHandling = 'loads' | 'leaves' | 'ignores';

/** One use of a tool in a package. */
export interface ToolRun {
  project: Project;
  manifest: Manifest;
  tool: Tool;
  /** Where it comes from, as in "the script `build`". */
  source: string;
  stage: Stage;
  /** Nothing shows that the tool is run on the source at all, so its evidence is never more than `guessed`. */
  isGuess: boolean;
  /** What it reads is in use: it is run or built, and not only checked. */
  putsToUse: boolean;

  /** What starts it. Missing if only package.json or a config file shows it. */
  command?: Command;
  cwd: string;
  env: Command['env'];
  args: Arguments;
  /** The config of its own tool or, as that would find it from here, of another. */
  config(tool?: Tool): Config;
  configPaths(): string[];
  /** For tsc: its tsconfig, with the flags applied. */
  compiler?: Compiler;
  /** Whether its package, or one above it, declares any of these. */
  declares(...names: string[]): boolean;
  /** The tool that was started, at its version. */
  use(): ToolUse;

  entries(): Entries | undefined;
  /** Its entries and what they import. Nothing if it has no known entries, or follows no imports. */
  reach(): Reach | undefined;
  fallback(): Fallback;
  takes(file: SourceFile): boolean;
  bundles(): boolean;
  json(file: SourceFile): JsonHandling;
}

/** What sets one run apart, where a call of a tool makes several, or one of another kind. */
export interface RunVariant extends Partial<Pick<ToolRun, 'entries' | 'compiler'>> {
  kind?: ToolKind;
}

/** A tool in a run: the one that was started, or one that it wraps. */
export interface ToolUse {
  tool: Tool;
  package(): Package;
  /** It is what bundles in its run. */
  bundles: boolean;
  wrapper?: ToolUse;
  /** What the wrapper's file says of it. Missing under an unknown wrapper. */
  wrapped?: Wrapped;
}

/** What a limit does to a fix. `no-fix` is not even lifted by `--unsafe`. */
export type Effect = 'no-fix' | 'hold' | 'hold-if-working' | 'warn';

/** What to do about a limit. All but `advice` lift it, and so are steps of the plan. */
export type Cure =
  /** To this version of the tool or, with `package`, of another. `note` is what else that takes. */
  | { upgrade: string; package?: string; note?: string }
  | { edit: string }
  /** `missing` is a file that a tool of the project generates. */
  | { install: string; missing?: string }
  | { advice: string };

/** Whether a limit applies. A text goes into its message, and may come with a cure or a doubt of its own. */
export type Detail = boolean | undefined | string | ({ text: string } & Partial<Pick<Limit, 'cure' | 'isUncertain'>>);

/** A tool as one run has set it up. */
export interface Setup {
  run: ToolRun;
  use: ToolUse;
}

/** A fix in a file that the run may read. */
export interface Situation extends Setup {
  file: SourceFile;
  fix: Fix;
}

/** Something that a tool or a setting cannot take. `Facts` is less than a Situation for a limit that no tool has. */
export interface Limit<Facts = Situation> {
  code: string;
  /** By default it is `tool`. */
  kind?: ReasonKind;
  versions?: string;
  /** Whether a run's options bring it. It is asked once for a run. */
  inSetup?(setup: Setup): Detail;
  /** Whether the file or the fix brings it. It is asked for each finding. */
  when?(facts: Facts): Detail;
  /** It concerns only a file that the tool puts into a bundle that is shipped. */
  inBundle?: true;
  /** What it does to each kind of fix. fix.ts lists the kinds. */
  effects: Partial<Record<FixKind, Effect>>;
  /** `tool` is its name and version, and that of its wrapper. */
  message(tool: string, detail: string): string;
  cure: Cure;
  /** Some set-ups with it still work, so the doctor does not count it as a failure. */
  isUncertain?: true;
  /** The build passes, and its output has lost the attribute or has `assert` again. */
  undoesAttribute?: true;
}
