// What a file in lib/tools says of its tool, and what it is told of one use of that tool.
import type { Config } from '../../project/config';
import type { Manifest } from '../../project/manifest';
import type { Package } from '../../project/package';
import type { Project } from '../../project/project';
import type { Command } from '../../project/shell';
import type { ReasonKind } from '../../reason';
import type { LoaderRequest } from '../../syntax/loader-request';
import type { Arguments } from './arguments';
import type { Change, Fixes } from './change';
import type { Compiler } from './compiler';
import type { Entries } from './entries';
import type { SourceFile } from './source-file';

/**
 * - `runtime`: Node or Deno, which load a file as it stands
 * - `runner`: runs a file that Node could not
 * - `bundler`: builds the source into what is shipped
 * - `transpiler`: turns each file into another
 * - `tester`: runs the tests, and the source that they import
 * - `compiler`: has the last word on a language
 * - `checker`: reads files, and makes nothing
 */
export type Role = 'runtime' | 'runner' | 'bundler' | 'transpiler' | 'tester' | 'compiler' | 'checker';

export interface Tool {
  /** Its package. */
  name: string;
  /** As people call it, where that is not its package's name. */
  title?: string;
  role: Role;
  /** Its role in one job, where the options decide that. */
  roleIn?(job: Job): Role;
  /** The programs that start it. By default, its package's name. */
  programs?: readonly string[];
  /** Other packages that stand for it in package.json, or after `node --import`. */
  otherPackages?: readonly string[];
  /** Packages that run it by themselves, on files that no command shows. */
  runBy?: readonly string[];

  /** The flags that take the next word as their value. */
  valueFlags?: readonly string[];
  /** The flags that name its config, where those are not `-c` and `--config`. */
  configFlags?: readonly string[];
  /** The subfolder that holds its config. */
  configFolder?: string;
  /** The names of its config files. */
  configFiles?: RegExp;
  /** Its field in package.json. */
  configKey?: string;
  /** It looks for its config in the packages above too. */
  inheritsConfig?: boolean;
  /** What loads a config that is a script. By default the tool itself does. */
  configLoader?(path: string, job: Job): Tool | undefined;

  /** The files that a job starts from. Nothing if they are unknown. */
  entries?(job: Job): Entries | undefined;
  /** For a tool that does several jobs in one run: what sets each apart. */
  split?(job: Job): Partial<Job>[];
  /** Whether it reads such a file at all. By default, that is any script but declarations and pages. */
  takes?(file: SourceFile, job: Job): boolean;
  /** Whether it goes on from its entries to what they import. By default, all but transpilers and checkers do. */
  followsImports?(job: Job): boolean;
  /** Whether it loads JSON for the file, or leaves that to Node. By default that follows from its role. */
  handlesJson?(file: SourceFile, job: Job): boolean;
  /** Whether it takes a loader prefix as it is spelt. */
  takesPrefix?(request: LoaderRequest, use: ToolUse, job: Job): boolean;

  /** JSON that it does not handle goes straight to Node. */
  runsOnNode?: boolean;
  /** It takes the scripts of HTML pages too. */
  readsPages?: boolean;
  /** It is known to take a second argument in `import()`. */
  takesImportOptions?: boolean;
  /** It offers the keys of JSON as named exports even under an attribute. */
  offersNamedJson?: boolean;
  /** The versions that warn about a named import of JSON. */
  warnsOnNamedJson?: string;
  /** The versions that keep a file with and without an attribute as two modules. */
  splitsByAttribute?: string;
  /** Whether it finds `./data.json` for `./data` under an attribute too. */
  addsJsonExtension?(file: SourceFile, json: string): boolean;

  /** The folder in which it writes a tsconfig for the project to extend, and the command that has it do so. */
  generates?: { folder: string; command: string[] };

  wraps?: readonly Wrapped[];
  limits?: readonly Limit[];
}

/** A tool that another one reads source with. */
export interface Wrapped {
  tool: Tool;
  /** The versions of the wrapper that have it. */
  versions?: string;
  /** Its role under a bundler, where it is not the one that bundles. */
  role?: Role;
  /** Its range in old versions of the wrapper, oldest first: each pair is the first version with a newer one, and it. */
  before?: readonly (readonly [wrapperVersion: string, range: string])[];
  /** The project's own copy is used. */
  isPeer?: boolean;
  /** The jobs in which it is used, and the files that it gets there. By default, all. */
  inJob?(job: Job): boolean;
  when?(file: SourceFile, job: Job): boolean;
}

/** A tool in a job: the one that was started, or one that it wraps. */
export interface ToolUse {
  tool: Tool;
  package(): Package;
  role: Role;
  wrapper?: ToolUse;
  /** What the wrapper's file says of it. Missing under a wrapper that has no file. */
  wrapped?: Wrapped;
}

/** One use of a tool. */
export interface Job {
  project: Project;
  /** The package that it runs in. */
  manifest: Manifest;
  tool: Tool;
  /**
   * - `command`: a script or a hook starts it, or a build script calls it
   * - `config`: it loads a tool's config
   * - `offer`: the package offers its entries to others
   * - `declared`: only package.json or a config file shows that it is in use
   */
  origin: 'command' | 'config' | 'offer' | 'declared';
  command?: Command;
  cwd: string;
  args: Arguments;
  /** Nothing shows that it reads the source, so it holds back only code that works. */
  isGuess?: boolean;
  /** For tsc: its tsconfig, with the flags applied. */
  compiler?: Compiler;
  role(): Role;
  entries(): Entries | undefined;
  /** The config of its own tool or, as that would find it from here, of another. */
  config(tool?: Tool): Config;
  /** The paths of its tool's config files. */
  configPaths(): string[];
  /** The tool that was started, at its version. */
  use(): ToolUse;
  /** Whether its package, or one above it, declares any of these. */
  declares(...names: string[]): boolean;
}

/** A tool as one job has set it up. */
export interface Setup {
  job: Job;
  use: ToolUse;
}

/** A fix in a file that the job may load. */
export interface Situation extends Setup {
  file: SourceFile;
  change: Change;
}

/** Something that a tool or a setting cannot take. `Facts` is less than a Situation for a limit that no tool has. */
export interface Limit<Facts = Situation> {
  /** The code of its reason. */
  code: string;
  versions?: string;
  /** A dependency of the tool whose version lifts the limit. */
  unless?: { dependencyChain: readonly string[]; versions: string };
  /** Only for a script that the tool puts into a bundle that is shipped. */
  inBundle?: boolean;
  /** Whether a job's options bring the limit. A text that it gives stands for the `…` in `problem`. */
  inSetup?(setup: Setup): boolean | string | undefined;
  /** The same, for what depends on the file or the fix. It is asked for each finding, and `inSetup` only once. */
  when?(facts: Facts): boolean | string | undefined;
  /** What those two ask, for the manual. */
  condition?: string;
  /** Follows the tool's name and version, unless it is about a setting. */
  problem: string;
  isAboutSetting?: boolean;
  /** What `…` could be, for `--explain`. */
  sample?: string;
  /** By default it is `tool`. */
  kind?: ReasonKind;
  /** The version that lifts it: the tool's own or, with a name, another package's. `note` is what else that takes. */
  upgrade?: { version: string; name?: string; note?: string };
  /** What to do, where `upgrade` does not say it. */
  advice?: string;
  /** Following the advice lifts the limit, so it is a step of the plan. */
  isStep?: boolean;
  /** The fixes that it makes unsafe. */
  blocks?: Fixes;
  /** The fixes after which it is worth saying, though it did not block them. */
  advises?: Fixes;
  /** It leaves no fix to apply, not even with `--unsafe`. */
  isManual?: boolean;
  /** It never stands in the way of a repair, as with a checker. */
  isMild?: boolean;
  /** It builds, but its output has lost the attribute or has `assert` again. */
  undoesAttribute?: boolean;
}

export const titleOf = ({ title, name }: Tool): string => title ?? name;
