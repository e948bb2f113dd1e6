import { resolve } from 'node:path';
import { closureOf, isRecord } from '../collections';
import { picomatch } from '../libraries';
import { memo } from '../memo';
import type { Disk } from './disk';
import { declaredNames, type Manifest } from './manifest';
import { type Command, commandsIn } from './shell';
import type { Workspaces } from './workspace';

/** An entry of `scripts` in a package.json. */
export interface Script {
  name: string;
  manifest: Manifest;
  /** With those of the shell scripts that it runs. */
  commands: Command[];
}

/** What a script is run for. */
export type Purpose = 'build' | 'test' | 'check';

const MANAGER = /^(?:npm|pnpm|yarn|bun|nr)$/;
const TASK_RUNNER = /^(?:run-[sp]|npm-run-all2?|concurrently|conc|turbo|nx|lerna|wsrun|vp)$/;
const RUN_ALL = /^(?:run-[sp]|npm-run-all2?)$/;
const IN_MEMBERS = /^(?:-r|-F|-w|-ws|--(?:recursive|filter|workspaces?)(?:=.*)?|workspaces?|turbo|nx|lerna|wsrun)$/;
const FOLDER_FLAG = /^(?:-C|--dir|--prefix|--cwd)$/;
const PNPM_PATTERN = /^\/(.+)\/$/;
const MAIN = /^(?:pre|post)?(build|dev|start|test|lint|format|fmt|type-?check|check)($|:)/;

/** The package scripts of a project, and which of them call which. */
export class Scripts {
  constructor(
    private readonly disk: Disk,
    private readonly manifestsAbove: (folder: string) => Manifest[],
    private readonly workspaces: Workspaces,
  ) {}

  readonly of: (manifest: Manifest) => ReadonlyMap<string, Script> = memo((manifest: Manifest) => {
    const { scripts, wireit } = manifest.fields;
    const entries = Object.entries(isRecord(scripts) ? scripts : {}).map(([name, written]): [string, Script] => {
      const task = isRecord(wireit) ? wireit[name] : undefined;
      const text = String(isRecord(task) ? (task.command ?? '') : written);
      return [name, { name, manifest, commands: this.commandsIn(text, manifest.folder) }];
    });
    return new Map(entries);
  });

  /** The commands of a shell line, each followed by those of the project's shell script that it starts, if any. */
  commandsIn(text: string, cwd: string): Command[] {
    return commandsIn(text, cwd).flatMap((command) => {
      const [first = '', second = ''] = command.words;
      const file = /^(?:ba)?sh$/.test(first) ? second : first;
      const script = file.endsWith('.sh') ? this.disk.textOf(resolve(command.cwd, file)) : undefined;
      return [command, ...(script === undefined ? [] : commandsIn(script, command.cwd, command.env))];
    });
  }

  /** The packages in which a package manager's or a task runner's command does its work. */
  packagesOf({ words, cwd }: Command): Manifest[] {
    const flag = words.findIndex((word) => FOLDER_FLAG.test(word.split('=')[0] ?? ''));
    const folder = flag === -1 ? cwd : resolve(cwd, words[flag]?.split('=')[1] ?? words[flag + 1] ?? '.');
    const above = this.manifestsAbove(folder);
    if (!words.some((word) => IN_MEMBERS.test(word))) return above.slice(0, 1);
    const filters = words.some((word) => /^(?:-F|-w|--filter|--workspace\b|workspace$)/.test(word))
      ? words.map(valueOf)
      : [];
    const named = filters.flatMap((filter) => {
      // To pnpm, `a...` and `a^...` take in all that a depends on.
      const [, name = '', dots] = /^(.*?)(\^?\.\.\.)?$/s.exec(filter) ?? [];
      const member = this.workspaces.memberNamed(name, folder) ?? this.memberAt(resolve(cwd, name), above);
      if (!member || !dots) return member ?? [];
      const dependenciesOf = (each: Manifest): Manifest[] =>
        [...declaredNames(each)].flatMap((other) => this.workspaces.memberNamed(other, folder) ?? []);
      return [...closureOf([member], dependenciesOf)];
    });
    // A filter that is not a plain name may take any of them.
    const members = named.length > 0 ? named : above.flatMap(this.workspaces.membersOf);
    return members.length > 0 ? members : above.slice(0, 1);
  }

  private memberAt(folder: string, roots: Manifest[]): Manifest | undefined {
    const [manifest] = this.disk.has(folder, 'package.json') ? this.manifestsAbove(folder) : [];
    return manifest && roots.some((root) => this.workspaces.membersOf(root).includes(manifest)) ? manifest : undefined;
  }

  /** The scripts that a command may start, without their pre and post scripts. */
  readonly calledBy: (command: Command) => Script[] = memo((command: Command) => {
    const names = scriptNamesIn(command);
    if (names.length === 0) return [];
    const fits = (script: Script): boolean => names.some((name) => selects(name, script.name, command));
    return this.packagesOf(command).flatMap((manifest) => [...this.of(manifest).values()].filter(fits));
  });

  /** All that runs when a script does: itself, its pre and post scripts, and what those call. */
  runWith(script: Script, calledBy = this.calledBy): Set<Script> {
    return closureOf([script], ({ name, manifest, commands }) => [
      ...[`pre${name}`, `post${name}`].flatMap((hook) => this.of(manifest).get(hook) ?? []),
      ...commands.flatMap(calledBy),
    ]);
  }

  /** What each of a package's main scripts, and each script of its own that those call, is run for. */
  readonly purposesIn: (manifest: Manifest) => ReadonlyMap<Script, Purpose> = memo((manifest: Manifest) => {
    const scripts = this.of(manifest);
    const purposes = new Map<Script, Purpose>();
    const ownCalledBy = (command: Command): Script[] =>
      this.calledBy(command).filter((script) => script.manifest === manifest);
    for (const main of scripts.values()) {
      const [, stem = '', colon] = MAIN.exec(main.name) ?? [];
      // `build:web` is a main script only where there is no `build` to say which of its kind are.
      if (stem === '' || (colon && scripts.has(stem))) continue;
      for (const script of this.runWith(main, ownCalledBy)) {
        const purpose = purposeOf(script.name) ?? purposeOf(stem) ?? 'build';
        if (purposes.get(script) !== 'build') purposes.set(script, purpose);
      }
    }
    return purposes;
  });
}

/** `b` of `--a=b`. */
const valueOf = (word: string): string => word.slice(word.indexOf('=') + 1);

/** Whether a command is there to start package scripts, or programs in the packages that it names. */
export const isManagerCommand = ({ program }: Command): boolean => MANAGER.test(program) || TASK_RUNNER.test(program);

function scriptNamesIn(command: Command): string[] {
  const { program, words } = command;
  if (program === 'node') return /^--run[= ](\S+)/.exec(words.slice(1).join(' '))?.slice(1) ?? [];
  if (!isManagerCommand(command) || words.some((word) => /^(?:exec|dlx|x|install|add)$/.test(word))) return [];
  const args = words.slice(1, words.includes('--') ? words.indexOf('--') : undefined);
  const pattern =
    program === 'pnpm'
      ? args.find((arg, index) => PNPM_PATTERN.test(arg) && !FOLDER_FLAG.test(args[index - 1] ?? ''))
      : undefined;
  if (pattern !== undefined) return [pattern];
  // concurrently takes whole commands, and `npm:name` for short.
  const names = args.flatMap((arg) =>
    valueOf(arg)
      .replace(/^(?:p?npm|yarn|bun):/, '')
      .split(/[\s,]+/),
  );
  return names.filter((name) => /^\w/.test(name) && !name.includes('/'));
}

/** A selector is a script's name, a name with wildcards, or pnpm's `/regular expression/`. */
function selects(selector: string, name: string, { program }: Command): boolean {
  const [, pattern] = PNPM_PATTERN.exec(selector) ?? [];
  if (pattern === undefined) {
    if (!selector.includes('*')) return name === selector;
    // To npm-run-all, `:` parts a name as `/` does a path. To concurrently it is a letter like any other.
    const asPath = (text: string): string => (RUN_ALL.test(program) ? text.replaceAll(':', '/') : text);
    return picomatch()(asPath(selector))(asPath(name));
  }
  try {
    return new RegExp(pattern).test(name);
  } catch {
    return false;
  }
}

/** `test:lint` is a check, and `pretest` may call `build`. */
function purposeOf(name: string): Purpose | undefined {
  const stem = /(?:^|:)(lint|format|fmt|prettier|type|check|test(?!:(?:lint|format|prettier|type))|build)/.exec(
    name,
  )?.[1];
  return stem === 'test' || stem === 'build' || stem === undefined ? stem : 'check';
}
