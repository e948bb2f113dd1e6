// Every command of a package, wherever it stands, with wrappers such as npx taken off.
import { resolve } from 'node:path';
import { closureOf, groupBy, isRecord } from '../collections';
import { memo, once } from '../memo';
import { commandLinesIn, stagedConfigsOf } from './command-files';
import type { Configs } from './configs';
import { type Manifest, mapAt, type ProjectBase } from './manifest';
import { displayPath, isBelow, isInstalled, isJavaScript } from './paths';
import { callOf, matcherOf, packagesOf } from './script-calls';
import { type Command, commandOf, commandsIn } from './shell';
import type { Workspaces } from './workspace';
import { alsoCompiles, startedAt, withArguments, wrappedBy } from './wrappers';

type Context = ProjectBase & { configs: Configs; workspaces: Workspaces };

/** In a list, a wrapper is followed by the commands that it starts. */
export interface UnwrappedCommand extends Command {
  /** It is there to start other commands or package scripts, as `npx tsc`, `sh build.sh` and `npm test` are. */
  isWrapper: boolean;
  /** The package scripts that it may start. */
  calls: Script[];
}

export interface PackageCommand extends UnwrappedCommand {
  /** Where it stands, for messages: `the "build" script`, or `Makefile`. */
  label: string;
  /** The file that it stands in. */
  path: string;
  /** A script that builds, runs or tests the source runs it, directly or through other scripts. */
  isMain: boolean;
}

/** An entry of `scripts` in a package.json. */
export interface Script {
  name: string;
  manifest: Manifest;
  text: string;
  /** Without those of the scripts that it calls. */
  commands(): UnwrappedCommand[];
}

/** The scripts that are likely to build, run or test the source. */
const MAIN_SCRIPT =
  /^(?:build|bundle|compile|dist|dev|development|prod|production|serve|start|watch|test|e2e|prepare|prepack|prepublish|prepublishOnly)(?:$|[:-])/;
/** A script can call itself, with more arguments each time. */
const MOST_NESTED = 8;

export class Commands {
  constructor(private readonly project: Context) {}

  /**
   * The commands that run in a package: from its own files, and from those above it up to the repository's root.
   * Those that run in a package above it are that package's.
   */
  readonly of = memo((manifest: Manifest): PackageCommand[] => {
    if (isInstalled(manifest.path)) return [];
    const mains = this.mainScriptsOf(manifest);
    const found = this.project.disk.foldersAbove(manifest.folder).flatMap((folder) => {
      const byPackage = this.writtenIn(folder);
      return [...(byPackage.get(manifest.folder) ?? []), ...(byPackage.get(undefined) ?? [])];
    });
    const isRunByMain = (script?: Script): boolean => script !== undefined && mains.has(script);
    // Targets are not told apart, so a main script that runs make may run any recipe.
    const runsMake = found.some(({ program, script }) => program === 'make' && isRunByMain(script));
    return found.map(({ script, ...command }) => ({
      ...command,
      isMain: isRunByMain(script) || (runsMake && /akefile$/.test(command.path)),
    }));
  });

  /** All that a command line runs in a folder, with the commands of the package scripts that it calls. */
  runBy(line: string, folder: string): UnwrappedCommand[] {
    const own = this.unwrapped(commandsIn(line, folder));
    const scripts = this.withCalled(own.flatMap(({ calls }) => calls));
    return [...own, ...[...scripts].flatMap((script) => script.commands())];
  }

  readonly scriptsOf = memo((manifest: Manifest): ReadonlyMap<string, Script> => {
    const { scripts, wireit } = manifest.fields;
    const entries = Object.entries(mapAt(scripts)).map(([name, written]): [string, Script] => {
      const task = mapAt(wireit)[name];
      const text = isRecord(task) ? wireitLineOf(task) : typeof written === 'string' ? written : '';
      return [name, { name, manifest, text, commands: once(() => this.unwrapped(commandsIn(text, manifest.folder))) }];
    });
    return new Map(entries);
  });

  /** All that runs when these scripts do: themselves, their pre and post scripts, and what those call. */
  withCalled(scripts: Script[]): Set<Script> {
    return closureOf(scripts, (script) => this.runWith(script));
  }

  /** Whether lint-staged has commands that cannot be read, as when a function makes them. */
  hasUnreadableHook(manifest: Manifest): boolean {
    return stagedConfigsOf(this.project, manifest).some((config) => config.allStrings() === undefined);
  }

  private runWith({ name, manifest, commands }: Script): Script[] {
    const hooks = [`pre${name}`, `post${name}`].flatMap((hook) => this.scriptsOf(manifest).get(hook) ?? []);
    return [...hooks, ...commands().flatMap(({ calls }) => calls)];
  }

  /** Of a package and those above it. Calls into other members are not followed, which would parse all of theirs. */
  private mainScriptsOf({ folder }: Manifest): Set<Script> {
    const above = this.project.manifestsAbove(folder);
    const scripts = above.flatMap((each) => [...this.scriptsOf(each).values()]);
    const mains = scripts.filter(({ name }) => MAIN_SCRIPT.test(name));
    return closureOf(mains, (script) => this.runWith(script).filter(({ manifest }) => above.includes(manifest)));
  }

  /** The commands in a folder's files, by the folder of the package that they run in. */
  private readonly writtenIn = memo((folder: string) => {
    const manifest = this.project.manifestsAbove(folder).find((each) => each.folder === folder);
    const inScripts = [...(manifest ? this.scriptsOf(manifest).values() : [])].flatMap((script) => {
      const place = { label: `the "${script.name}" script`, path: script.manifest.path, script };
      return script.commands().map((command) => ({ ...command, ...place }));
    });
    const elsewhere = commandLinesIn(this.project, folder, manifest).flatMap((line) => {
      const { text, path, label = displayPath(path), cwd = folder, env, extra = [] } = line;
      const commands = this.unwrapped(withArguments(commandsIn(text, cwd, env), extra));
      return commands.map((command) => ({ ...command, label, path, script: undefined }));
    });
    return groupBy([...inScripts, ...elsewhere], ({ cwd }) => {
      const runsIn = isBelow(folder, cwd) ? this.project.manifestsAbove(cwd)[0]?.folder : undefined;
      return runsIn !== undefined && isBelow(folder, runsIn) ? runsIn : manifest?.folder;
    });
  });

  private unwrapped(commands: Command[], seen = new Set<string>(), depth = 0): UnwrappedCommand[] {
    return commands.flatMap((command) => {
      const key = [command.cwd, command.env.NODE_OPTIONS, ...command.words].join('\0');
      if (depth > 0 && (seen.has(key) || depth > MOST_NESTED)) return [];
      seen.add(key);
      const { calls, started } = this.startedBy(command);
      const isWrapper = calls.length + started.length > 0 && !alsoCompiles(command);
      return [{ ...command, isWrapper, calls }, ...this.unwrapped(started, seen, depth + 1)];
    });
  }

  private startedBy(command: Command): { calls: Script[]; started: Command[] } {
    const call = callOf(command);
    const wrapped = wrappedBy(command);
    if (!call) return { calls: [], started: wrapped.length > 0 ? wrapped : this.startedByFile(command) };

    const { selectors, extra, programAt } = call;
    const packages = packagesOf(this.project, call, command.cwd);
    const matchers = selectors.map((selector) => matcherOf(selector, command));
    const calls = packages.flatMap((manifest) =>
      [...this.scriptsOf(manifest).values()].filter(({ name }) => matchers.some((matches) => matches(name))),
    );
    if (calls.length === 0 && programAt !== undefined) {
      const folders = packages.length > 0 ? packages.map(({ folder }) => folder) : [command.cwd];
      return { calls, started: folders.map((cwd) => startedAt({ ...command, cwd }, programAt)) };
    }
    // `npm run build -- --module commonjs` makes a new command of that script's last one, and so does a loader.
    const changed = extra.length > 0 || command.env.NODE_OPTIONS ? calls : [];
    const lastOf = ({ text, manifest }: Script): Command[] => commandsIn(text, manifest.folder, command.env).slice(-1);
    return { calls, started: [...wrapped, ...changed.flatMap((script) => withArguments(lastOf(script), extra))] };
  }

  /** What one of the project's own scripts runs: the commands of a shell script, or Node for JavaScript. */
  private startedByFile(command: Command): Command[] {
    const { words, cwd, env } = command;
    const isShell = /^(?:sh|bash|zsh|source|\.)$/.test(command.program);
    const file = (isShell ? words.slice(1).find((word) => !word.startsWith('-')) : words[0]) ?? '';
    const path = resolve(cwd, file);
    const isOwn = (isShell || /^[^/].*\/|\.sh$/.test(file)) && !isInstalled(path);
    const text = isOwn ? this.project.disk.textOf(path) : undefined;
    const [shebang = ''] = /^#!.*/.exec(text ?? '') ?? [];
    if (text !== undefined && (isShell || file.endsWith('.sh') || /sh\b/.test(shebang)))
      return commandsIn(text, cwd, env);
    const isForNode = shebang ? /\bnode\b/.test(shebang) : isJavaScript(file);
    return isForNode ? [commandOf(['node', ...words], command)] : [];
  }
}

/** Wireit runs a task's dependencies before its command. One in another package is written `../other:build`. */
function wireitLineOf({ command = '', dependencies }: Record<string, unknown>): string {
  const calls = [dependencies].flat().flatMap((each) => {
    const name = isRecord(each) ? each.script : each;
    return typeof name === 'string' ? `npm run ${name.replace(/^(\.[^:]*):/, '--prefix $1 ')}` : [];
  });
  return [...calls, String(command)].join('\n');
}
