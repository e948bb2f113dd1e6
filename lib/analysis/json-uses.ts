import type * as t from '@babel/types';
import { isCall, keyOf, type Node, parentOf } from '../syntax/tree';
import { builtinOf } from './builtins';
import { Flow, givesOldValue, type Use } from './flow';
import { JsonValues } from './json-values';
import type { AnalysedModule } from './module';

const READING_FUNCTIONS =
  /^(?:console\.\w+|Math\.\w+|Object\.(?:keys|hasOwn|getOwnPropertyNames)|Object\.prototype\.hasOwnProperty\.call|Array\.isArray|util\.(?:inspect|format|isDeepStrictEqual)|structuredClone|String|Number|Boolean)$/;
const READING_METHODS = /^(?:has|hasOwnProperty|includes|indexOf|lastIndexOf|join|keys|toString)$/;
const COPYING_METHODS = /^(?:concat|filter|slice|values|toReversed|toSorted|sort|reverse)$/;
const PICKING_METHODS = /^(?:at|find|findLast|pop|shift)$/;
const CHANGING_METHODS = /^(?:sort|reverse|pop|shift|push|unshift)$/;
/** Methods whose callback's result is only tested, or dropped. */
const ASKING_METHODS = /^(?:every|some|filter|find(?:Last)?(?:Index)?|forEach|sort|toSorted)$/;

type AccessStep = Use<JsonValues>;

/** Whether no object of a JSON file is changed or gets out of sight, from an expression or a variable on. */
export function isOnlyRead(module: AnalysedModule, start: Node, content: unknown): boolean {
  const uses = new JsonUses(module);
  if (start.type === 'Identifier') uses.flow.into(start, JsonValues.of(content));
  else uses.flow.from(start, JsonValues.of(content));
  return uses.areReads;
}

class JsonUses {
  areReads = true;
  readonly flow: Flow<JsonValues>;

  constructor(private readonly module: AnalysedModule) {
    this.flow = new Flow(module, (use, json) => {
      if (this.areReads && json.reachesOriginal() && !this.reads(use, json)) this.areReads = false;
    });
  }

  /** Whether the use itself is harmless. What it gives is followed from here. */
  private reads(use: AccessStep, json: JsonValues): boolean {
    if ('onward' in use) use.onward(json);
    switch (use.kind) {
      case 'key':
        return this.gives(use.access, json.at(use.key));
      case 'change':
        return (
          json.isCopy() && (!givesOldValue(parentOf(use.access)) || this.gives(parentOf(use.access), json.at(use.key)))
        );
      case 'pattern':
        for (const [target, key] of partsOf(use.node)) {
          if (target.type !== 'RestElement') this.flow.into(target, json.at(key));
          else
            this.flow.into(
              target.argument,
              use.node.type === 'ObjectPattern' ? json.shallowCopy() : itemsOf(json).inList(),
            );
        }
        return true;
      case 'loop':
        this.flow.into(use.target, itemsOf(json));
        return true;
      case 'item':
        return !hasMethods(use.into) && this.gives(use.into, json.inList());
      case 'spread':
        if (use.into.type === 'ArrayExpression') return this.gives(use.into, itemsOf(json).inList());
        if (use.into.type === 'ObjectExpression' && !hasMethods(use.into))
          return this.gives(use.into, json.shallowCopy());
        return !itemsOf(json).reachesOriginal() || (isCall(use.into) && this.onlyReads(use.into.callee));
      case 'method':
        return this.methodReads(use.call, use.key ?? '', json);
      case 'argument':
        return this.argumentIsRead(use.call, use.index, json);
      case 'return':
        return this.returnIsRead(use.of, json);
      case 'await':
        return this.gives(parentOf(use.node), json);
      default:
        return use.kind !== 'escape';
    }
  }

  private gives(node: Node, json: JsonValues): true {
    this.flow.from(node, json);
    return true;
  }

  private onlyReads(callee: Node): boolean {
    return READING_FUNCTIONS.test(builtinOf(this.module, callee) ?? '');
  }

  private methodReads(call: t.CallExpression | t.OptionalCallExpression, name: string, json: JsonValues): boolean {
    const items = itemsOf(json);
    const [callback] = call.arguments;
    const passes = (...values: (JsonValues | undefined)[]): boolean =>
      !callback ||
      this.onlyReads(callback) ||
      values.every((value, index) => !value?.reachesOriginal() || this.flow.intoParameter(callback, index, value));

    if (CHANGING_METHODS.test(name) && !json.isCopy()) return false;
    if (COPYING_METHODS.test(name)) this.gives(call, items.inList());
    if (PICKING_METHODS.test(name)) this.gives(call, items);
    if (name === 'entries') return this.gives(call, json.entries());
    if (name === 'flat') return !itemsOf(items).reachesOriginal() && this.gives(call, items.inList());
    if (/^(?:sort|toSorted)$/.test(name)) return passes(items, items);
    if (/^reduce(?:Right)?$/.test(name))
      return (call.arguments.length > 1 || !items.reachesOriginal()) && passes(undefined, items, undefined, json);
    if (ASKING_METHODS.test(name) || /^(?:map|flatMap)$/.test(name)) return passes(items, undefined, json);
    return [READING_METHODS, COPYING_METHODS, PICKING_METHODS, CHANGING_METHODS].some((methods) => methods.test(name));
  }

  private argumentIsRead(
    call: Extract<AccessStep, { kind: 'argument' }>['call'],
    index: number,
    json: JsonValues,
  ): boolean {
    const [, second] = call.arguments;
    switch (builtinOf(this.module, call.callee)) {
      case 'JSON.stringify':
        // A replacer is handed every object.
        return (
          index > 0 ||
          !second ||
          /^(?:NullLiteral|ArrayExpression)$/.test(second.type) ||
          builtinOf(this.module, second) === 'undefined'
        );
      case 'Object.values':
      case 'Array.from':
      case 'Set':
        return !second && this.gives(call, itemsOf(json).inList());
      case 'Object.entries':
        return this.gives(call, json.entries());
      case 'Object.fromEntries':
      case 'Map':
        return !itemsOf(itemsOf(json)).reachesOriginal();
      case 'Object.assign':
        return index > 0 && !itemsOf(json).reachesOriginal();
      default:
        return this.onlyReads(call.callee) || this.flow.intoParameter(call.callee, index, json);
    }
  }

  private returnIsRead(callback: t.Function, json: JsonValues): boolean {
    const call = parentOf(callback);
    const method = isCall(call) && !callback.async && !callback.generator ? (keyOf(call.callee) ?? '') : '';
    if (method === 'map') return this.gives(call, json.inList());
    if (method === 'flatMap' && json.kind() === 'list') return this.gives(call, itemsOf(json).inList());
    return ASKING_METHODS.test(method) || this.flow.toCallers(callback, json);
  }
}

const itemsOf = (json: JsonValues): JsonValues => json.at(undefined);

/** A method or a getter could reach the object's other values through `this`. */
const hasMethods = (container: Node): boolean =>
  container.type === 'ObjectExpression' &&
  container.properties.some(
    (part) => part.type === 'ObjectMethod' || ('value' in part && part.value.type === 'FunctionExpression'),
  );

/** The targets in a pattern, each with the key that it takes. */
export function partsOf(pattern: t.ObjectPattern | t.ArrayPattern): [Node, string | undefined][] {
  if (pattern.type === 'ObjectPattern')
    return pattern.properties.map((part) => [part.type === 'RestElement' ? part : part.value, keyOf(part)]);
  return pattern.elements.flatMap((part, index): [Node, string][] => (part ? [[part, String(index)]] : []));
}
