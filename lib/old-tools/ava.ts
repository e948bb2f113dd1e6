import { Arguments } from './core/arguments';
import { filesMatching, filesNamed } from './core/entries';
import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { leftToNodeByCommand, node, PRELOAD_FLAGS, preloadsOf } from './node';

const TEST_FILES = ['{,src/,source/}test.*', '**/{test-*,*.spec,*.test}.*', '**/{test,tests,__tests__}/**'];
const HELPERS = ['!**/{fixture,fixtures,helper,helpers}/**'];

export const ava: Tool = {
  package: 'ava',
  title: 'AVA',
  kind: 'tester',
  supports: onlyJson(true),
  detect: {
    valueFlags: ['m', 'match', 'T', 'timeout', 'c', 'concurrency'],
    configs: /^ava\.config\./,
    configFlags: ['config'],
    configKey: 'ava',
    preloads(run) {
      const config = run.config();
      const nodeArguments = [...run.args.all('node-arguments'), ...config.get('nodeArguments').strings()];
      const forNode = new Arguments(nodeArguments.join(' ').split(' '), PRELOAD_FLAGS).all(...PRELOAD_FLAGS);
      const babel = config.get('babel').isStated() ? ['@babel/register'] : [];
      return [...preloadsOf(run), ...config.get('require').strings(), ...forNode, ...babel];
    },
  },
  configLoader: () => node,
  entries(run) {
    const files = run.config().get('files').strings();
    const named = files.some((glob) => !glob.startsWith('!')) ? files : [...TEST_FILES, ...HELPERS, ...files];
    return filesNamed(run, run.args.positionals) ?? filesMatching(run, named);
  },
  imports: { json: leftToNodeByCommand },
};
