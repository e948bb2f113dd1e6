import { isCall, isNamed, keyOf, type Node, parentOf, withoutTypes } from '../syntax/tree';
import { Flow, type Use } from './flow';
import type { AnalysedModule } from './module';

const TEXT_PROPERTIES = /^(?:textContent|innerHTML|innerText|cssText)$/;
const TEXT_TAKERS = /^(?:replaceSync|createTextNode)$/;

/** What the code does with the value that a CSS loader gave it. Adopting it needs no record: a sheet does that. */
export class SheetUses {
  /** The value where text is wanted, and the expression that stands for that text. */
  readonly asText: { value: Node; expression: Node }[] = [];
  /** Every use that an expression could stand in for. */
  readonly all: Node[] = [];
  isUsed = false;
  isPassedOn = false;
  /** Keys are read from it, as from the class map of a CSS module. */
  readsKeys = false;
  readonly flow: Flow<'sheet'>;

  constructor(module: AnalysedModule) {
    this.flow = new Flow(module, (use, value) => {
      if (use.kind === 'reassigned') this.isUsed = this.isPassedOn = true;
      if (use.kind === 'type' || use.kind === 'reassigned') use.onward(value);
      else this.record(use);
    });
  }

  private record(use: Use<'sheet'>): void {
    const value = valueIn(use);
    const parent = parentOf(use.node);
    this.isUsed = true;
    const isShorthand = parent.type === 'ObjectProperty' && parent.shorthand;
    const isDeclared = 'id' in parent || /Specifier$/.test(parent.type);
    if (use.kind !== 'pattern' && !isShorthand && !isDeclared) this.all.push(value);
    if (use.kind === 'method' && use.key === 'toString') this.asText.push({ value, expression: use.call });
    else if ('access' in use || use.kind === 'pattern') this.readsKeys = true;
    else if (isWantedAsText(use)) this.asText.push({ value, expression: value });
    else if (!isAdopted(use)) this.isPassedOn = true;
  }
}

/** What is assigned to a property escapes at that property. */
function valueIn({ node }: Use<'sheet'>): Node {
  const parent = parentOf(node);
  return withoutTypes(parent.type === 'AssignmentExpression' ? parent.right : node);
}

function isWantedAsText(use: Use<'sheet'>): boolean {
  const parent = parentOf(use.node);
  if (parent.type === 'AssignmentExpression') return TEXT_PROPERTIES.test(keyOf(parent.left) ?? '');
  if (use.kind === 'argument')
    return isNamed(use.call.callee, 'String') || TEXT_TAKERS.test(keyOf(use.call.callee) ?? '');
  return (
    use.kind === 'operand' && (parent.type === 'TemplateLiteral' || ('operator' in parent && parent.operator === '+'))
  );
}

function isAdopted(use: Use<'sheet'>): boolean {
  const parent = parentOf(use.kind === 'item' ? use.into : use.node);
  if (parent.type === 'AssignmentExpression') return keyOf(parent.left) === 'adoptedStyleSheets';
  if (!isCall(parent) || !('object' in parent.callee)) return false;
  return (
    /^(?:push|unshift|concat)$/.test(keyOf(parent.callee) ?? '') && keyOf(parent.callee.object) === 'adoptedStyleSheets'
  );
}
