import { filesMatching, modulesNamed } from './core/entries';
import { isPage } from './core/source-file';
import type { Tool } from './core/tool';

export const bun: Tool = {
  package: 'bun',
  title: 'Bun',
  kind: 'runner',
  supports: { with: true, 'import-options': true, css: false, text: '>=1.1.5' },
  detect: {
    packages: ['@types/bun', 'bun-types'],
    valueFlags: ['outdir', 'outfile', 'target', 'format', 'external', 'preload', 'cwd', 'filter'],
    launches: () => true,
  },
  runs({ command, args: { positionals } }) {
    if (positionals[0] === 'build') return [{ kind: 'bundler' }];
    // As a package manager it only starts other scripts.
    const runsCode = !command || positionals[0] === 'test' || positionals.some((word) => /\.[cm]?[jt]sx?$/.test(word));
    return runsCode ? [{}] : [];
  },
  entries(run) {
    const [first = '', ...rest] = run.args.positionals;
    if (first === 'test') return filesMatching(run, ['**/*[._]{test,spec}.?([cm])[jt]s?(x)']);
    return modulesNamed(run, first === 'build' ? rest : [first === 'run' ? (rest[0] ?? '') : first]);
  },
  // It takes Node's place, so it runs JavaScript too.
  takes: (file) => !isPage(file) && file.language !== 'dts',
  imports: { offersNamedJson: true, addsJsonExtension: () => true },
};
