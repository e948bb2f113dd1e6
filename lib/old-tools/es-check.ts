import { filesMatching } from './core/entries';
import { onlyParses } from './core/supports';
import type { Tool } from './core/tool';

export const esCheck: Tool = {
  package: 'es-check',
  kind: 'checker',
  supports: onlyParses('see-limits'),
  detect: { valueFlags: ['not'], onlyAsCommand: true },
  entries: (run) => filesMatching(run, run.args.positionals.slice(1)),
  limits: [
    {
      code: 'es-check-edition',
      inSetup: ({ run }) => /^es(?:\d|1[0-5]|201\d|202[0-4])$/.exec(run.args.positionals[0] ?? '')?.[0],
      effects: { attribute: 'hold' },
      message: (tool, edition) => `${tool} is told to allow only ${edition}, and \`with\` is of es2025`,
      cure: { edit: 'give es-check es2025' },
    },
  ],
};
