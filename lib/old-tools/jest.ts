import { semver } from '../libraries';
import { nodeVersionsOf } from '../project/node-versions';
import { isWithin } from '../project/package';
import { isBelow, isTypeScript, toPosix } from '../project/paths';
import { babel } from './babel';
import { type Entries, filesMatching, modulesNamed, unionOf } from './core/entries';
import type { SourceFile } from './core/source-file';
import { onlyJson } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { node, nodeForJavaScript } from './node';
import { swc } from './swc';
import { allowsModules, JEST_CONFIG, tsJest } from './ts-jest';

const TEST_FILES = ['**/__tests__/**/*.?([cm])[jt]s?(x)', '**/?(*.)+(spec|test).?([cm])[jt]s?(x)'];
const SETUP_KEYS = ['setupFiles', 'setupFilesAfterEnv', 'globalSetup', 'globalTeardown'];

function entriesOf(run: ToolRun): Entries {
  const config = run.config();
  const fromRoot = (path: string): string => path.replace(/^(!?)<rootDir>\//, '$1');
  const [testMatch, testRegex] = [config.get('testMatch'), config.get('testRegex')];
  const isPlain = !config.get('projects').isSet() && !config.get('rootDir').isSet() && !testMatch.isUnknown();
  const usesDefault = !isPlain || (!testMatch.isStated() && !testRegex.isStated());
  const setup = SETUP_KEYS.flatMap((key) => config.get(key).strings()).filter((path) => /^[<./]/.test(path));
  const globs = [...testMatch.strings().map(fromRoot), ...(usesDefault ? TEST_FILES : []), '**/__mocks__/**'];
  return unionOf([
    { ...filesMatching(run, globs), isComplete: isPlain },
    ...testRegex.strings().map((source) => filesFitting(run, source)),
    modulesNamed(run, setup.map(fromRoot)),
  ]);
}

function filesFitting(run: ToolRun, source: string): Entries {
  try {
    const pattern = new RegExp(source);
    const includes = (path: string): boolean => isBelow(run.cwd, path) && pattern.test(toPosix(path));
    return { includes, files: () => run.project.graph.modulesBelow(run.cwd, true).filter(includes), isComplete: true };
  } catch {
    return { includes: () => false, files: () => [], isComplete: false };
  }
}

/** Jest brings Babel along, but leaves to another transformer the files that one takes. */
function transformerOf(file: SourceFile, run: ToolRun): 'ts-jest' | 'swc' | 'next' | 'babel' | undefined {
  if (run.stage === 'config') return undefined;
  if (run.config().mentions(/^next\/jest/)) return 'next';
  if (file.isTypeScript && run.declares('ts-jest')) return 'ts-jest';
  return run.declares('@swc/jest') ? 'swc' : 'babel';
}

const runsModules = (file: SourceFile, run: ToolRun): boolean =>
  allowsModules(run) && (file.isModuleToNode || run.config().get('extensionsToTreatAsEsm').canBe(file.extension));

/** From 30 it leaves a config in TypeScript to a Node that strips types, unless the config names a loader. */
function isLeftToNode(config: string, { project, manifest, use }: ToolRun): boolean {
  const pinsOlderNode = nodeVersionsOf(project, manifest).some(
    ({ range, isPin }) => isPin && semver().gtr('22.18.0', range),
  );
  const namesLoader = project.disk.textOf(config)?.includes('@jest-config-loader');
  return isWithin(use().package(), '>=30') === true && !pinsOlderNode && !namesLoader;
}

export const jest: Tool = {
  package: 'jest',
  title: 'Jest',
  kind: 'tester',
  // A transformer or `moduleNameMapper` decides what other files give, whatever their attribute says.
  supports: onlyJson('as-wrapped'),
  detect: { ...JEST_CONFIG, valueFlags: ['preset'] },
  configLoader: (path, run) => nodeForJavaScript(path) ?? (isLeftToNode(path, run) ? node : undefined),
  entries: entriesOf,
  imports: { addsJsonExtension: () => true },
  wraps: [
    { tool: babel, when: (file, run) => transformerOf(file, run) === 'babel' },
    { tool: tsJest, isPeer: true, when: (file, run) => transformerOf(file, run) === 'ts-jest' },
    { tool: swc, isPeer: true, when: (file, run) => transformerOf(file, run) === 'swc' },
  ],
  limits: [
    {
      code: 'next-jest-prints-assert',
      when: ({ file, run }) => runsModules(file, run) && transformerOf(file, run) === 'next',
      effects: { 'added-static': 'hold', 'static-swap': 'warn' },
      message: () => 'next/jest prints `with` as `assert` in an ES module, which Node 22 cannot parse',
      cure: { advice: 'run Jest without --experimental-vm-modules' },
    },
    {
      code: 'jest-typescript-config',
      inSetup: ({ run }) => run.stage === 'config',
      when: ({ file }) => isTypeScript(file.path),
      effects: { added: 'hold' },
      message: (tool) =>
        `${tool} has ts-node compile its config to CommonJS, where TypeScript rejects import attributes`,
      cure: { advice: 'write the config in JavaScript' },
    },
  ],
};
