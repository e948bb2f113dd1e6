import { posix } from 'node:path';
import { declaredPackage } from '../project/packages';
import { eslintReaders } from './configs/eslint';
import { compilesItsConfig } from './configs/rollup';
import { overridesToCommonJs } from './configs/ts-node';
import { isConfigOf, outermostOf, type Tool } from './inventory';
import type { Subject } from './subject';
import { TOOLS } from './tools';

/** A tool that reads a script. */
export interface Reader extends Tool {
  /** It loads the script's JSON itself, so the script works without attributes. */
  serves: boolean;
  /** The script goes into a bundle that is shipped. */
  bundles: boolean;
}

type Reading = Partial<Pick<Reader, 'serves' | 'bundles' | 'isGuess'>>;

export function readersOf(subject: Subject): Reader[] {
  const readers = subject.inventory.tools().flatMap((tool) => {
    const reading = readingBy(tool, subject);
    if (!reading) return [];
    const reader = { ...tool, serves: false, bundles: false, ...reading };
    if (subject.isRunByNode) reader.serves = false;
    return tool.name === 'eslint' ? eslintReaders(reader, subject) : reader;
  });
  return readers.some(({ serves }) => serves) ? readers : [...readers, ...unknownBundler(subject)];
}

/** A script that Node cannot load, in a package that builds, passes through a bundler, even if none is known. */
function unknownBundler(subject: Subject): Reader[] {
  const commands = subject.inventory.commands().filter(({ purposes }) => purposes.has('build'));
  const needsOne = /^\.(?:jsx|tsx|vue|svelte|astro)$/.test(subject.extension) || subject.emitter()?.leavesItToBundler;
  if (!needsOne || commands.length === 0 || subject.isTooling || subject.isDeclaration || subject.isEmitted())
    return [];
  const name = "the project's bundler";
  const tool = {
    name,
    package: declaredPackage(name, '*'),
    role: 'bundler',
    carriers: [],
    commands,
  } satisfies Partial<Tool>;
  return [{ ...tool, isGuess: true, serves: true, bundles: true }];
}

/** Nothing if the tool does not read the script. */
function readingBy(tool: Tool, subject: Subject): Reading | undefined {
  const { route, isTypeScript, extension, inventory, isTooling, isTest } = subject;
  const { only } = TOOLS.get(tool.name) ?? {};
  if (only !== undefined && only !== (isTypeScript ? 'ts' : 'js') && extension !== `.${only}`) return undefined;
  if (tool.role === 'checker') return {};
  if (tool.name === 'typescript') return isTypeScript || subject.isListed() ? {} : undefined;
  if (tool.role === 'compiler') return { serves: true };
  if (subject.isDeclaration) return undefined;

  const steps = [...tool.carriers, tool];
  const isPage = /^\.html?$/.test(extension);
  if (isPage && (tool.role === 'tester' || !steps.some(({ name }) => TOOLS.get(name)?.readsPages))) return undefined;
  const front = outermostOf(tool).name;
  if (isConfigOf(front, route)) {
    const isCompiled = front === 'rollup' ? compilesItsConfig(tool, subject) : !TOOLS.get(front)?.hasPlainConfig;
    return isCompiled ? { serves: true } : undefined;
  }
  const isNamed = isMentioned(route, inventory.setupOf(front));
  if (tool.role === 'runner') {
    const takesAllJs = !isTooling && ((front !== 'tsx' && front !== 'jiti') || runsJavaScript(tool));
    if (!isTypeScript && !isNamed && !takesAllJs) return undefined;
    return { serves: !subject.isEmitted() && (front !== 'ts-node' || overridesToCommonJs(subject)) };
  }
  if (isTooling && !isNamed) return undefined;

  if (tool.role === 'bundler') return isTest ? { serves: true, isGuess: true } : { serves: true, bundles: true };
  // Otherwise what comes out is still an ES module, and Node wants the attribute.
  const leavesNoModule = !subject.isInModulePackage && !/^\.m/.test(extension) && !subject.isEmitted();
  if (tool.role === 'transpiler') return { serves: leavesNoModule };
  // Playwright sees the application through a browser.
  if (tool.name === '@playwright/test' && !isTest && inventory.tools().some(({ role }) => role === 'bundler'))
    return undefined;
  return { serves: isTest || leavesNoModule };
}

function runsJavaScript({ commands }: Tool): boolean {
  return commands.some(({ text, purposes }) => purposes.size > 0 && !/\.[cm]?tsx?\b/.test(text));
}

/** Whether a tool's set-up names a file, with or without its extension, or all of its folder. */
function isMentioned(route: string, setup: string): boolean {
  const { dir, name } = posix.parse(route);
  const spellings = dir === '' ? [route, `./${name}'`, `./${name}"`] : [`${dir}/${name}`, `${dir}/*`];
  return spellings.some((spelling) => setup.includes(spelling));
}
