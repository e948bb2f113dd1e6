import { filesMatching, modulesNamed, unionOf } from './core/entries';
import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { vite } from './vite';

const TEST_FILES = '**/*.{test,spec,bench}?(-d).?([cm])[jt]s?(x)';

export const vitest: Tool = {
  package: 'vitest',
  title: 'Vitest',
  kind: 'tester',
  supports: onlyJson('as-wrapped'),
  detect: {
    valueFlags: ['configLoader', 'project', 'reporter'],
    configs: /^vite(?:st)?\..*(?:config|workspace).*[jt]s$/,
  },
  configLoader: vite.configLoader,
  entries(run) {
    const test = run.config().get('test');
    const isPlain = ['projects', 'workspace', 'root', 'dir'].every((key) => !test.get(key).isStated());
    const include = test.get('include');
    const usesDefault = !isPlain || !include.isStated() || include.isUnknown();
    const setup = ['setupFiles', 'globalSetup'].flatMap((key) => test.get(key).strings());
    const tests = filesMatching(run, [
      ...include.strings(),
      ...test.get('includeSource').strings(),
      ...(usesDefault ? [TEST_FILES] : []),
    ]);
    return unionOf([{ ...tests, isComplete: isPlain && !include.isUnknown() }, modulesNamed(run, setup)]);
  },
  wraps: [{ tool: vite, before: [['1.0.0', '4']] }],
};
