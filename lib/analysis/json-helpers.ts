// Functions such as `readJson(file)`, which do nothing but parse the file that they are given.
import type * as t from '@babel/types';
import { isFunction, type Node, withoutTypes } from '../syntax/tree';
import { parsedFileOf } from './json-reads';
import type { ScopedModule } from './scoped-module';
import { folderBefore } from './strings';
import { soleValueOf } from './values';

export interface JsonHelper {
  isAsync: boolean;
  /** It states a type other than `any`. */
  isTyped: boolean;
  /** Where it looks for a relative name, from its own module. Missing if it is given the whole path. */
  folder?: string;
}

/** What a name stands for, if that is such a function in this module. */
export function jsonHelperNamed(module: ScopedModule, name: Node): JsonHelper | undefined {
  const binding = module.scopes.bindingOf(name);
  const value = binding?.declaration.type === 'FunctionDeclaration' ? binding.declaration : soleValueOf(module, name);
  const isItself = value.type !== 'FunctionDeclaration' || value.id === binding?.identifier;
  return binding?.writes.length === 0 && isFunction(value) && isItself ? jsonHelperOf(module, value) : undefined;
}

export function jsonHelperOf(module: ScopedModule, helper: t.Function): JsonHelper | undefined {
  const [parameter, ...others] = helper.params;
  const uses =
    parameter?.type === 'Identifier' && !helper.generator ? module.scopes.bindingOf(parameter)?.references : undefined;
  const returned = others.length === 0 && uses?.length === 1 ? onlyResultOf(module, helper) : undefined;
  const result = returned && soleValueOf(module, returned);
  const file = result?.type === 'CallExpression' ? parsedFileOf(module, result) : undefined;
  const [use] = uses ?? [];
  if (!returned || !file || !use) return undefined;

  const stated = helper.returnType ? module.sourceOf(helper.returnType) : '';
  const helperFacts = {
    isAsync: helper.async === true,
    isTyped: withoutTypes(returned) !== returned || !/^$|^:\s*(?:any|Promise<any>)$/.test(stated),
  };
  if (withoutTypes(file.path) === use) return helperFacts;
  const folder = folderBefore(module, soleValueOf(module, file.path), use);
  return folder === undefined ? undefined : { ...helperFacts, folder };
}

/** What a function returns, if its other statements only name the steps towards that. */
function onlyResultOf({ scopes }: ScopedModule, { body }: t.Function): Node | undefined {
  if (body.type !== 'BlockStatement') return body;
  const last = body.body.at(-1);
  const isStep = (statement: Node): boolean =>
    statement.type === 'VariableDeclaration' &&
    statement.declarations.every(({ id }) => scopes.bindingOf(id)?.references.length === 1);
  return last?.type === 'ReturnStatement' && body.body.slice(0, -1).every(isStep)
    ? (last.argument ?? undefined)
    : undefined;
}
