import { dirname, resolve } from 'node:path';
import { filesMatching, modulesNamed, unionOf } from './core/entries';
import { cannotParse, onlyJson } from './core/supports';
import type { Tool } from './core/tool';

const TEST_FILES = '**/*.{spec,test,setup}.?([cm])[jt]s?(x)';

export const playwright: Tool = {
  package: '@playwright/test',
  title: 'Playwright',
  codes: 'playwright',
  kind: 'tester',
  supports: onlyJson('see-limits'),
  detect: { programs: ['playwright'], configs: /^playwright\b.*\.config\./ },
  runs: ({ command, args }) => (!command || args.positionals[0] === 'test' ? [{}] : []),
  entries(run) {
    const config = run.config();
    const cwd = dirname(run.configPaths()[0] ?? resolve(run.cwd, '_'));
    const stated = (key: string): string[] => config.objectsWith(key).flatMap((each) => each.get(key).strings());
    const folders = stated('testDir').length > 0 ? stated('testDir') : ['.'];
    const globs = [TEST_FILES, ...stated('testMatch').map((glob) => `**/${glob}`)];
    const tests = folders.map((folder) => filesMatching({ ...run, cwd: resolve(cwd, folder) }, globs));
    const setup = modulesNamed({ ...run, cwd }, [...stated('globalSetup'), ...stated('globalTeardown')]);
    return unionOf([...tests, setup]);
  },
  // It strips types with a Babel that is bundled in, and leaves an ES module to Node.
  imports: { json: (file) => (file.isModuleToNode ? 'leaves' : 'loads') },
  limits: [
    cannotParse('playwright-version', '1.49.0', { versions: '<1.48' }),
    cannotParse('playwright-javascript-version', '1.49.0', {
      versions: '>=1.48 <1.49',
      when: ({ file }) => !file.isTypeScript,
      message: (tool) => `${tool} cannot parse \`with\` in JavaScript`,
    }),
  ],
};
