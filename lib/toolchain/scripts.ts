import { isRecord, type Manifest } from '../project/manifest';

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

/** Commands that are not named for their package. */
const PACKAGES_BY_COMMAND = new Map([
  ['tsc', 'typescript'],
  ['flow', 'flow-bin'],
  ['ng', '@angular-devkit/build-angular'],
  ['wp-scripts', '@wordpress/scripts'],
]);

function purposeOf(script: string): Purpose | undefined {
  const stem = /(?:^|:)(lint|format|fmt|prettier|type|check|test|build)/.exec(script)?.[1];
  return stem === 'test' || stem === 'build' || stem === undefined ? stem : 'check';
}

/** The commands of a package's scripts and of those above it, where a script can call its namesakes below. */
export function commandsOf(manifests: readonly Manifest[]): Command[] {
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

/** Whether a word of a command runs or loads a package: `vite`, `rsbuild` for @rsbuild/core, `@babel/register`. */
export function standsFor(word: string, name: string): boolean {
  const called = word.replace(/^(?:\.\.?\/)*node_modules\/(?:\.bin\/)?/, '');
  if (called === name || called.startsWith(`${name}/`) || PACKAGES_BY_COMMAND.get(called) === name) return true;
  const [, scope, base = name] = /^@([^/]+)\/(.*)/.exec(name) ?? [];
  if (scope === 'types') return false;
  const isFront = /^(?:cli|core|dev|test|kit)$/.test(base);
  return called === `${scope}-${base}` || called === (isFront ? scope : base.replace(/-(?:cli|bin)$/, ''));
}
