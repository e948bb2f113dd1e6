import { dropsAttribute, importsPackage, keepsUnusedKeys, undoesAttribute } from './core/common-limits';
import { lacks, onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { inputsOf, ROLLUP_FLAGS } from './rollup';

export const rolldown: Tool = {
  package: 'rolldown',
  title: 'Rolldown',
  kind: 'bundler',
  supports: { ...onlyJson(true), text: 'see-limits' },
  detect: { valueFlags: ROLLUP_FLAGS, configs: /^rolldown\..*[jt]s$/ },
  entries: inputsOf,
  imports: { offersNamedJson: true, addsJsonExtension: () => true },
  limits: [
    undoesAttribute({
      code: 'rolldown-drops-attribute',
      inBundle: true,
      inSetup: ({ use }) => /^1\.0\.0-beta\.(?:[12]?\d|3[0-3])\b/.test(use.package().version),
      when: importsPackage,
      message: dropsAttribute,
      cure: { upgrade: '1.0.0' },
    }),
    lacks('rolldown-text', 'text', {
      when: ({ fix }) => !fix.target?.specifier?.endsWith('.txt'),
      message: (tool) => `${tool} takes \`type: 'text'\` only on a \`.txt\` file`,
    }),
    // It drops unused keys only where the others are read one by one.
    keepsUnusedKeys('rolldown-unused-keys', { when: ({ fix }) => fix.destructures === true }),
  ],
};
