import { babel } from './babel';
import { AS_WRAPPED, cannotParse, onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { nodeForJavaScript } from './node';

export const metro: Tool = {
  package: 'metro',
  title: 'Metro',
  kind: 'bundler',
  supports: { ...onlyJson('as-wrapped'), 'import-options': false },
  detect: { configs: /^metro\.config\./ },
  configLoader: nodeForJavaScript,
  imports: { offersNamedJson: true },
  wraps: [{ tool: babel, onlyTranspiles: true }],
};

const ON_METRO = { kind: 'bundler', supports: AS_WRAPPED, wraps: [{ tool: metro }] } satisfies Partial<Tool>;

export const expo: Tool = { ...ON_METRO, package: 'expo', title: 'Expo' };

export const reactNative: Tool = {
  ...ON_METRO,
  package: 'react-native',
  title: 'React Native',
  limits: [
    cannotParse('react-native-flow', '0.86.0', {
      when: ({ file, run }) => !file.isTypeScript && run.project.disk.textOf(file.path)?.includes('@flow'),
      message: (tool) => `${tool} cannot parse \`with\` in a Flow file`,
    }),
  ],
};
