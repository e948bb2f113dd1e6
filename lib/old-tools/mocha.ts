import { words } from './core/arguments';
import { filesNamed, modulesNamed, unionOf } from './core/entries';
import { onlyJson } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { leftToNodeByCommand, node, PRELOAD_FLAGS, preloadsOf } from './node';

const optionOf = ({ args, config }: ToolRun, ...names: string[]): string[] => [
  ...args.all(...names),
  ...names.flatMap((name) => config().get(name).strings()),
];

export const mocha: Tool = {
  package: 'mocha',
  title: 'Mocha',
  kind: 'tester',
  supports: onlyJson(true),
  detect: {
    programs: ['mocha', '_mocha'],
    valueFlags: [
      ...PRELOAD_FLAGS,
      ...words('R reporter t timeout u ui g grep s slow n node-option spec file extension ignore exclude'),
    ],
    configs: /^\.mocharc\./,
    configFlags: ['config'],
    configKey: 'mocha',
    preloads: (run) => [
      ...preloadsOf(run),
      ...optionOf(run, ...PRELOAD_FLAGS, 'n', 'node-option').map((option) => option.replace(/^[\w-]+=/, '')),
    ],
  },
  configLoader: () => node,
  entries(run) {
    const specs = [...run.args.positionals, ...optionOf(run, 'spec')];
    const tests = filesNamed(run, specs.length > 0 ? specs : ['test']);
    const setupFiles = optionOf(run, 'r', 'require', 'file').filter((name) => /^\.|\.[cm]?[jt]s$/.test(name));
    return tests && unionOf([tests, modulesNamed(run, setupFiles)]);
  },
  imports: { json: leftToNodeByCommand },
};
