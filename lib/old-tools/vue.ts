import { hasBelow } from './core/common-limits';
import { cannotParse, onlyParses } from './core/supports';
import type { Tool } from './core/tool';

export const vue: Tool = {
  package: 'vue',
  title: 'Vue',
  kind: 'compiler',
  supports: onlyParses('see-limits'),
  detect: { programs: [] },
  takes: ({ extension }) => extension === '.vue',
  imports: { json: () => 'loads' },
  limits: [
    cannotParse('vue-version', '3.4.0', {
      versions: '>=2.7 <3.4',
      inSetup: (setup) => !hasBelow(setup, ['@vue/compiler-sfc', '@babel/parser'], '>=7.26'),
      effects: { added: 'hold' },
      message: (tool) => `${tool} cannot parse import attributes in a component`,
    }),
  ],
};
