import { callOf, keyOf, memberOn, type Node } from '../syntax/tree';
import { type Flow, flowOf } from './flow';
import type { AnalysedModule } from './module';
import { isWritten } from './scopes';

/** What a module does with the object of a JSON file. */
export interface JsonUses extends Pick<Flow, 'types'> {
  /** The top-level keys that it reads. One that is computed is `undefined`. */
  keys: (string | undefined)[];
  /** It does more than read keys: it may change the object, or pass it to other code. */
  escapes: boolean;
}

/** `start` is an expression that gives the object, or a variable that holds it. */
export function jsonUsesOf(module: AnalysedModule, start: Node): JsonUses {
  const { uses, types, isVisibleOutside } = flowOf(module, [start]);
  const reads = uses.map(keysReadAt);
  return { keys: reads.flatMap((keys) => keys ?? []), escapes: isVisibleOutside || reads.includes(undefined), types };
}

function keysReadAt(use: Node): JsonUses['keys'] | undefined {
  if (use.type === 'ObjectPattern') return use.properties.map(keyOf);
  const member = memberOn(use);
  return member && !callOf(member) && !isWritten(member) ? [keyOf(member)] : undefined;
}
