import { join } from 'node:path';
import { append, memo } from '../memo';
import type { Disk } from '../project/disk';
import { isRecord, type Manifest } from '../project/manifest';
import { packageNameOf } from '../project/paths';

/** What a main script is for. */
export type Purpose = 'build' | 'test' | 'check';

/** One command of a package script. */
export interface Command {
  text: string;
  words: string[];
  /** The folder that it runs in. */
  folder: string;
  /** Empty for a side script, which no main script calls. */
  purposes: Set<Purpose>;
}

const MAIN = /^(?:pre|post)?(build|dev|start|test|lint|format|fmt|type-?check|check)($|:)/;
const CALLS_SCRIPTS =
  /^(?:npm|pnpm|yarn|bun|nr|run-[sp]|npm-run-all|concurrently|turbo|nx|lerna|--run)$|^(?:p?npm|yarn|bun):/;

const LAUNCHER = /^(?:cross-env|npx)$/;
const PLAIN_PROGRAM = /^(?:node|npm|pnpm|yarn|bun|deno|run-[sp]|echo|cd|rm|cp|mv|mkdir|chmod|exit|true|git|sh|bash)$/;

/** Packages whose command is not named for them. */
const COMMANDS = new Map([
  ['typescript', 'tsc'],
  ['@angular-devkit/build-angular', 'ng'],
  ['@angular/build', 'ng'],
  ['@wordpress/scripts', 'wp-scripts'],
]);

function purposeOf(script: string): Purpose | undefined {
  const stem = /(?:^|:)(lint|format|fmt|prettier|type|check|test|build)/.exec(script)?.[1];
  return stem === 'test' || stem === 'build' || stem === undefined ? stem : 'check';
}

/** The commands of a package's scripts and of those above it, where a script can call its namesakes below. */
function commandsOf(manifests: readonly Manifest[]): Command[] {
  const byScript = new Map<string, Command[]>();
  for (const { fields, folder } of manifests) {
    for (const [name, script] of Object.entries(isRecord(fields.scripts) ? fields.scripts : {})) {
      const commands = String(script)
        .split(/&&?|\|\|?|[;\n]/)
        .map((text): Command => ({ text, words: text.match(/[^\s"'=()\\]+/g) ?? [], folder, purposes: new Set() }));
      byScript.set(name, [...(byScript.get(name) ?? []), ...commands]);
    }
  }

  const call = (script: string, inherited: Purpose): void => {
    // `test:lint` is a check, and `pretest` may call `build`.
    const purpose = purposeOf(script.replace(/^test:(?=lint|format|prettier|type)/, '')) ?? inherited;
    for (const command of byScript.get(script) ?? []) {
      if (command.purposes.has(purpose)) continue;
      command.purposes.add(purpose);
      if (!command.words.some((word) => CALLS_SCRIPTS.test(word))) continue;
      for (const word of command.words) for (const called of scriptsNamedBy(word, byScript)) call(called, purpose);
    }
  };
  for (const script of byScript.keys()) {
    const [, stem = '', colon] = MAIN.exec(script) ?? [];
    // `build:web` is a main script only where there is no `build` to say which of its kind are.
    if (stem !== '' && !(colon && byScript.has(stem))) call(script, purposeOf(stem) ?? 'build');
  }
  return [...byScript.values()].flat();
}

function scriptsNamedBy(word: string, scripts: ReadonlyMap<string, unknown>): string[] {
  const [name = '', afterStar] = word.replace(/^(?:p?npm|yarn|bun):/, '').split('*');
  if (afterStar === undefined) return [`pre${name}`, name, `post${name}`];
  return name === '' ? [] : [...scripts.keys()].filter((script) => script.startsWith(name));
}

/** The names under which a package is run or configured: `vite`, `rsbuild` for @rsbuild/core, `babel` for @babel/cli. */
export const spellingsOf: (name: string) => string[] = memo((name: string) => {
  const [, scope, base = name] = /^@([^/]+)\/(.*)/.exec(name) ?? [];
  if (scope === 'types') return [];
  const isFront = scope !== undefined && /^(?:cli|core|dev|test|kit)$/.test(base);
  return [name, `${scope}-${base}`, isFront ? scope : base.replace(/-(?:cli|bin)$/, ''), COMMANDS.get(name) ?? name];
});

/** What a package's scripts run. */
export class Scripts {
  readonly commands: Command[];
  private readonly byProgram = new Map<string, Command[]>();

  constructor(
    private readonly disk: Disk,
    manifests: readonly Manifest[],
  ) {
    this.commands = commandsOf(manifests);
    for (const command of this.commands) {
      for (const word of command.words) {
        const program = packageNameOf(word.replace(/^(?:\.\.?\/)*node_modules\/(?:\.bin\/)?/, ''));
        append(this.byProgram, program, command);
      }
    }
  }

  /** The commands that name one of the programs, as `node -r ts-node/register` does, or whose script imports `api`. */
  running(programs: readonly string[], api?: string): Command[] {
    const imports = (command: Command): boolean =>
      [`'${api}'`, `"${api}"`].some((quoted) => this.buildScriptOf(command).includes(quoted));
    const named = programs.flatMap((program) => this.byProgram.get(program) ?? []);
    return [...new Set([...named, ...(api === undefined ? [] : this.commands.filter(imports))])];
  }

  /** The programs that the main scripts start, but for those of the system and the package managers. */
  mainPrograms(): string[] {
    return this.commands.flatMap(({ words, text, purposes }) => {
      const program =
        purposes.size > 0 &&
        words.find((word) => !LAUNCHER.test(word) && !text.includes(`${word}=`) && !text.includes(`=${word}`));
      return program && /^[\w-]+$/.test(program) && !PLAIN_PROGRAM.test(program) ? program : [];
    });
  }

  /** The text of a build script of the project's own, which may call a tool's API. */
  readonly buildScriptOf: (command: Command) => string = memo(({ words, purposes, folder }: Command) => {
    const isRun = words.some((word) => /^(?:node|tsx|bun|ts-node)$/.test(word));
    const script = (isRun && words.find((word) => /\.[cm]?[jt]s$/.test(word))) || '';
    const isBuild = /build|bundle|compile/.test(script) || (purposes.has('build') && /scripts|tools/.test(script));
    return (isBuild && this.disk.textOf(join(folder, script))) || '';
  });
}
