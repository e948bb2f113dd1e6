// What a package manager or a task runner is told to run, and in which packages.
import { resolve } from 'node:path';
import { picomatch } from '../libraries';
import type { Manifest, ProjectBase } from './manifest';
import type { Command } from './shell';
import type { Workspaces } from './workspace';
import { operandsIn, valuesOf } from './wrappers';

type Context = ProjectBase & { workspaces: Workspaces };

interface Call {
  /** Names of scripts, with wildcards or as pnpm's `/regular expression/`. */
  selectors: string[];
  /** What is added to the script's command line. */
  extra: string[];
  /** The index of the word that is run as a program if no script has its name, as in `yarn tsc`. */
  programAt?: number;
  /** The words that say in which packages it runs. */
  options: string[];
}

const MANAGER = /^(?:npm|pnpm|yarn|bun|nr)$/;
const TASK_RUNNER = /^(?:run-[sp]|npm-run-all2?|turbo|nx|lerna|wsrun)$/;
const FOLDER_FLAGS = ['-C', '--dir', '--prefix', '--cwd'];
const FILTER_FLAGS = ['-F', '--filter', '--workspace', 'workspace'];
const VALUE_FLAGS = [...FOLDER_FLAGS, ...FILTER_FLAGS, '--package', '--include', '--exclude', '--from', '--reporter'];
const IN_MEMBERS = /^(?:-r|-ws|--recursive|-*workspaces|turbo|nx|lerna|wsrun)$/;
const OWN_SUBCOMMAND =
  /^(?:i|ci|install|add|remove|up|update|upgrade|link|unlink|publish|pack|version|audit|dedupe|prune|rebuild|config|set|store|cache|fetch|deploy|why|info|view|list|ls|outdated|init|create|global|npm|pm|bin|focus|constraints)$/;

/** Nothing unless the program is there to run package scripts. */
export function callOf({ program, words }: Command): Call | undefined {
  const afterDashes = words.includes('--') ? words.slice(words.indexOf('--') + 1) : [];
  const options = words.slice(0, words.length - afterDashes.length);
  if (program === 'node') {
    const selectors = valuesOf(options, ['--run']);
    return selectors.length > 0 ? { selectors, extra: afterDashes, options } : undefined;
  }
  if (program === 'lerna' && words[1] === 'exec')
    return { selectors: [], extra: [], programAt: operandsIn(words, ['--scope', '--ignore'])[1], options: [program] };
  if (TASK_RUNNER.test(program) || (program === 'vp' && words[1] === 'run')) {
    // As in `nx run-many --targets=build,test` and `run-s "build -- --watch"`.
    const selectors = options.slice(1).flatMap((word) => word.slice(word.indexOf('=') + 1).split(/[\s,]+/));
    return { selectors: selectors.filter((name) => /^\w[^/]*$/.test(name)), extra: [], options };
  }
  if (!MANAGER.test(program)) return undefined;

  const operands = operandsIn(words, program === 'npm' ? [...VALUE_FLAGS, '-w', '-p'] : VALUE_FLAGS);
  const [first, second] = operands.filter((index) => !/^(?:workspaces?|foreach|recursive)$/.test(words[index] ?? ''));
  const subcommand = /^(?:run|run-script|exec|dlx|x)$/.exec(words[first ?? 0] ?? '')?.[0];
  const at = subcommand ? second : first;
  if (at === undefined) return undefined;
  const [before, name = ''] = [words.slice(0, at), words[at]];
  if (subcommand && !subcommand.startsWith('run')) return { selectors: [], extra: [], programAt: at, options: before };
  const isOwn = OWN_SUBCOMMAND.test(name) || (program === 'bun' && /^(?:test|build)$/.test(name));
  if (isOwn && !subcommand) return undefined;
  // npm takes its own flags after the name too, and runs no program without `exec`.
  if (program === 'npm') return { selectors: [name === 't' ? 'test' : name], extra: afterDashes, options };
  const extra = words.slice(at + 1).filter((word) => word !== '--');
  const mayBeProgram = /^\w[\w-]*$/.test(name) && !(program === 'pnpm' && subcommand);
  return { selectors: [name], extra, programAt: mayBeProgram ? at : undefined, options: before };
}

/** The packages in which a call does its work. */
export function packagesOf({ manifestsAbove, workspaces }: Context, { options }: Call, cwd: string): Manifest[] {
  const above = manifestsAbove(resolve(cwd, valuesOf(options, FOLDER_FLAGS)[0] ?? '.'));
  // `-w` names a member to npm, and the workspace's root to pnpm.
  if (options[0] === 'pnpm' && options.includes('-w')) return above.slice(-1);
  const filters = valuesOf(options, [...FILTER_FLAGS, '-w']);
  if (filters.length === 0 && !options.some((word) => IN_MEMBERS.test(word))) return above.slice(0, 1);
  const members = above.flatMap(workspaces.membersOf);
  const named = filters.map((filter) => {
    const path = resolve(cwd, filter);
    return members.find(({ fields, folder }) => fields.name === filter || folder === path);
  });
  // A filter that is not a plain name or path may take any of them.
  if (named.length > 0 && named.every((member) => member !== undefined)) return named;
  return members.length > 0 ? members : above.slice(0, 1);
}

/** Tells whether a selector takes a script's name. */
export function matcherOf(selector: string, { program }: Command): (name: string) => boolean {
  const [, pattern] = /^\/(.+)\/$/.exec(selector) ?? [];
  if (pattern !== undefined) {
    try {
      const expression = new RegExp(pattern);
      return (name) => expression.test(name);
    } catch {
      return () => false;
    }
  }
  if (!selector.includes('*')) return (name) => name === selector;
  // To npm-run-all, `:` parts a name as `/` does a path. To concurrently it is a letter like any other.
  const asPath = (text: string): string => (/run-/.test(program) ? text.replaceAll(':', '/') : text);
  const matches = picomatch()(asPath(selector));
  return (name) => matches(asPath(name));
}
