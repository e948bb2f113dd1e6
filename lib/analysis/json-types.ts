import type * as t from '@babel/types';
import { type Call, isCall, keyOf, type Node, parentOf } from '../syntax/tree';
import { builtinOf } from './builtins';
import { Flow, functionOf, type Use } from './flow';
import { partsOf } from './json-uses';
import { JsonValues } from './json-values';
import type { AnalysedModule } from './module';
import { fitsType } from './stated-types';

const TAKES_ANYTHING = /^(?:console\.(?:log|info|warn|error|debug|dir|table)|JSON\.stringify|String|Number|Boolean)$/;
const TAKES_STRINGS = /^(?:path\.\w+|process\.std(?:out|err)\.write|Error|encodeURI(?:Component)?)$/;
const GIVES_STRING = /^(?:trim\w*|to(?:Upper|Lower)Case|toString|slice|substring|replace|pad(?:Start|End))$/;
const TESTS_STRING = /^(?:startsWith|endsWith|includes)$/;
const WALKS_LIST = /^(?:forEach|map|filter|some|every)$/;

const STRING = new JsonValues(['']);
const NUMBER = new JsonValues([0]);
const BOOLEAN = new JsonValues([true]);
const { NONE } = JsonValues;

export interface TypeFacts {
  /** `noUncheckedIndexedAccess`: an item that is taken by its index may be `undefined`. */
  doubtsIndexes: boolean;
  /** The top-level keys whose text no type would spell out, so that `string` fits wherever they go. */
  freeText: readonly string[];
}

/** Whether a JSON file's own type passes the type check at every use of an expression that was `any`. */
export function fitsAsAnyDid(module: AnalysedModule, start: Node, content: unknown, facts: TypeFacts): boolean {
  const json = JsonValues.of(content);
  const uses = new TypedUses(module, facts, json);
  uses.flow.from(start, json);
  return uses.fit;
}

class TypedUses {
  fit = true;
  readonly flow: Flow<JsonValues>;

  constructor(
    private readonly module: AnalysedModule,
    private readonly facts: TypeFacts,
    root: JsonValues,
  ) {
    const freeText = new Set(facts.freeText.map(root.at).filter((text) => text.kind() === 'string'));
    this.flow = new Flow(module, (use, json) => {
      if (this.fit && !this.fits(use, json, freeText.has(json))) this.fit = false;
    });
  }

  /** Whether the use itself compiles. What it gives has a new type too, and is followed from here. */
  private fits(use: Use<JsonValues>, json: JsonValues, isFreeText: boolean): boolean {
    const parent = parentOf(use.node);
    switch (use.kind) {
      case 'type':
        // `satisfies` checks a type and does not state it.
        if (parent.type === 'TSSatisfiesExpression') use.onward(json);
        return fitsType(this.module, json, use.type, parent.type === 'TSAsExpression');
      case 'choice':
        use.onward(isFreeText ? json : NONE);
        return true;
      case 'test':
        return parent.type !== 'LogicalExpression' || this.gives(parent, NONE);
      case 'key':
        return this.gives(use.access, this.partOf(json, use.key));
      case 'pattern':
        return partsOf(use.node).every(
          ([target, key]) => target.type !== 'RestElement' && this.binds(target, this.partOf(json, key)),
        );
      case 'loop':
        return json.kind() === 'list' && this.binds(use.target, json.at(undefined));
      case 'operand':
        return this.operandFits(parent, use.node, json);
      case 'method':
        return this.methodFits(use.call, use.key ?? '', json);
      case 'argument':
        return this.argumentFits(use.call, use.index, json) ?? isFreeText;
      case 'item':
        return isFreeText || this.gives(use.into, NONE);
      case 'return':
        return this.returnFits(use.of, json) || isFreeText;
      default:
        return use.kind === 'escape' && isFreeText;
    }
  }

  private gives(node: Node, json: JsonValues | undefined): boolean {
    if (json) this.flow.from(node, json);
    return json !== undefined;
  }

  private binds(target: Node, json: JsonValues | undefined): boolean {
    if (json) this.flow.into(target, json);
    return json !== undefined;
  }

  /** Nothing if the type lacks the key. */
  private partOf(json: JsonValues, key: string | undefined): JsonValues | undefined {
    if (key === undefined) return undefined;
    if (key === 'length' && (json.kind() === 'list' || json.kind() === 'string')) return NUMBER;
    if (json.kind() === 'list' && /^\d+$/.test(key)) return this.facts.doubtsIndexes ? NONE : json.at(undefined);
    return json.has(key) ? json.at(key) : undefined;
  }

  private operandFits(operation: Node, operand: Node, json: JsonValues): boolean {
    if (operation.type !== 'BinaryExpression') return operation.type === 'TemplateLiteral';
    const other = operation.left === operand ? operation.right : operation.left;
    const otherKind = other.type === 'TemplateLiteral' ? 'string' : 'value' in other && typeof other.value;
    if (/^[!=]==?$/.test(operation.operator))
      return otherKind === json.kind() || other.type === 'NullLiteral' || builtinOf(this.module, other) === 'undefined';
    if (operation.operator !== '+') return json.kind() === 'number' && !operation.operator.startsWith('in');
    if (otherKind === 'string') return true;
    return json.kind() === 'string'
      ? this.gives(operation, STRING)
      : json.kind() === 'number' && this.gives(operation, otherKind === 'number' ? NUMBER : NONE);
  }

  private methodFits(call: Call, name: string, json: JsonValues): boolean {
    const [callback, second] = call.arguments;
    const hasPlainArguments = call.arguments.every(({ type }) => type.endsWith('Literal'));
    if (json.kind() === 'string' && hasPlainArguments) {
      if (name === 'split') return this.gives(call, STRING.inList());
      return TESTS_STRING.test(name) ? this.gives(call, BOOLEAN) : GIVES_STRING.test(name) && this.gives(call, STRING);
    }
    if (json.kind() !== 'list') return false;
    const items = json.at(undefined);
    if (name === 'join') return hasPlainArguments && this.gives(call, STRING);
    if (name === 'includes')
      return items.kind() === 'string' && callback?.type === 'StringLiteral' && this.gives(call, BOOLEAN);
    if (!WALKS_LIST.test(name) || !callback || second || callback.type !== 'ArrowFunctionExpression') return false;
    const passes = [items, NUMBER, json].every((value, index) => this.flow.intoParameter(callback, index, value));
    return passes && this.gives(call, name === 'filter' ? json : name === 'map' ? NONE.inList() : BOOLEAN);
  }

  /** Nothing if the function's type is out of sight. */
  private argumentFits(call: Call | t.NewExpression, index: number, json: JsonValues): boolean | undefined {
    const builtin = builtinOf(this.module, call.callee) ?? '';
    if (TAKES_ANYTHING.test(builtin)) return index === 0 || builtin.startsWith('console.');
    if (TAKES_STRINGS.test(builtin)) return json.kind() === 'string';
    if (builtin === 'Object.keys') return json.kind() === 'object' || json.kind() === 'list';
    const parameter = functionOf(this.module, call.callee)?.params[index];
    return parameter?.type === 'Identifier' && parameter.typeAnnotation ? this.binds(parameter, json) : undefined;
  }

  private returnFits(from: t.Function, json: JsonValues): boolean {
    if (from.returnType) return !from.async && !from.generator && fitsType(this.module, json, from.returnType, false);
    const call = parentOf(from);
    // What a callback gives to a list of the file is followed from that call.
    return isCall(call) && WALKS_LIST.test(keyOf(call.callee) ?? '') && this.gives(call, NONE.inList());
  }
}
