import { keyOf, type Node } from '../syntax/tree';
import { Flow } from './flow';
import type { AnalysedModule } from './module';

/** What a module does with the object of a JSON file. */
export interface JsonUses {
  /** The top-level keys that it reads. One that is computed is `undefined`. */
  keys: (string | undefined)[];
  /** It does more than read keys: it may change the object, or pass it to other code. */
  escapes: boolean;
  /** The casts and annotations that the object goes through. A JSDoc type is its text. */
  types: (Node | string)[];
}

/** `start` is an expression that gives the object, or a variable that holds it. */
export function jsonUsesOf(module: AnalysedModule, start: Node): JsonUses {
  const uses: JsonUses = { keys: [], escapes: false, types: [] };
  const flow = new Flow<'object'>(module, (use, value) => {
    if (use.kind === 'type') uses.types.push(use.type);
    if ('onward' in use) use.onward(value);
    else if (use.kind === 'key') uses.keys.push(use.key);
    else if (use.kind === 'pattern' && use.node.type === 'ObjectPattern')
      uses.keys.push(...use.node.properties.map(keyOf));
    else if (use.kind !== 'test') uses.escapes = true;
  });
  if (start.type === 'Identifier') flow.into(start, 'object');
  else flow.from(start, 'object');
  return uses;
}
