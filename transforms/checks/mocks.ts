// The tests that replace, or spy on, what a rewrite would stop or start using.
import { basename } from 'node:path';
import { mocksOf } from '../../lib/analysis/early-code';
import type { Context } from '../../lib/engine/transform';
import { pairMemo } from '../../lib/memo';
import { isTestSetup } from '../../lib/project/conventions';
import { jsonIndexOf } from '../../lib/project/json-index';
import type { Project } from '../../lib/project/project';
import type { Target } from '../../lib/project/targets';
import { stringValue } from '../../lib/syntax/tree';
import { packageOf, type ParsedScript, scriptAt } from './scripts';

/** A test that replaces `fs` or `node:module` for this module. */
export function builtinMockerOf({ file }: Context, builtin: 'fs' | 'module'): string | undefined {
  const { project, path } = file;
  const mayLoadIt = (test: string): boolean =>
    isTestSetup(test) ||
    reachOf(project, test).has(path) ||
    (project.disk.readText(test) ?? '').includes(`/${basename(path)}'`);
  return jsonIndexOf(project, packageOf(file).folder).mockers.get(builtin)?.find(mayLoadIt);
}

const reachOf = pairMemo(({ graph }: Project, test: string) => graph.reachOf([test], 'bundler'));

/**
 * A script that mocks the JSON file. A mock has the `keys` that an import names today, and no `default`. It does not
 * reach a `load` at run time, as it would an import.
 */
export function jsonMockerOf(own: ParsedScript, target: Target, from: 'keys' | 'load'): string | undefined {
  const { project, path } = own.file;
  const mocksIt = ({ module, file }: ParsedScript): boolean =>
    [...mocksOf(module).values()].some(({ call, runner, isHoisted }) => {
      const [first] = call.arguments;
      const specifier = stringValue(first?.type === 'ImportExpression' ? first.source : first) ?? '';
      // Jest's interop makes a CommonJS mock its own default export.
      if (from === 'keys' && runner === 'jest' && isHoisted && !module.text.includes('__esModule')) return false;
      return target.path === undefined
        ? specifier === target.specifier
        : file.resolveJson(specifier, 'require')?.path === target.path;
    });
  if (mocksIt(own)) return path;
  if (target.path === undefined) return undefined;
  const candidates = jsonIndexOf(project, packageOf(own.file).folder).mockers.get(basename(target.path, '.json')) ?? [];
  return candidates.find((other) => {
    const script = other === path ? undefined : scriptAt(project, other);
    // Other runners' mocks are known only by their text.
    return script && (mocksOf(script.module).size === 0 || mocksIt(script));
  });
}
