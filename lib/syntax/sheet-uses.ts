import { isDiscarded } from './control-flow';
import type { ParsedModule } from './module';
import type { Binding } from './scopes';
import { callOf, isCall, isNamed, keyOf, memberOn, type Node, parentOf, withTypes } from './tree';

const TEXT_PROPERTIES = /^(?:textContent|innerHTML|innerText|cssText)$/;
const TEXT_TAKERS = /^(?:replaceSync|createTextNode)$/;

/** What the code does with the value that a CSS loader gave it. Adopting it needs no record: a sheet does that. */
export class SheetUses {
  /** The value where text is wanted, and the expression that stands for that text. */
  readonly asText: { value: Node; expression: Node }[] = [];
  /** Every use that an expression could stand in for. */
  readonly all: Node[] = [];
  isUsed = false;
  isHandedOn = false;
  /** Keys are read from it, as from the class map of a CSS module. */
  readsKeys = false;

  constructor(private readonly module: ParsedModule) {}

  addBinding(binding: Binding | undefined): this {
    if (!binding || binding.isVisibleOutside || binding.writes.length > 0) this.isUsed = this.isHandedOn = true;
    for (const use of binding?.references ?? []) this.addUse(use);
    return this;
  }

  /** For the expression that loads the sheet. */
  addValue(value: Node): this {
    const parent = parentOf(withTypes(value));
    if (parent.type !== 'VariableDeclarator') return isDiscarded(value) ? this : this.addUse(value);
    if (parent.id.type === 'Identifier') return this.addBinding(this.module.scopes.bindingOf(parent.id));
    this.isUsed = this.readsKeys = true;
    return this;
  }

  private addUse(value: Node): this {
    const node = withTypes(value);
    const member = memberOn(node);
    const call = member && callOf(member);
    const parent = parentOf(node);
    this.isUsed = true;
    if (parent.type !== 'ExportSpecifier' && !(parent.type === 'ObjectProperty' && parent.shorthand))
      this.all.push(value);
    if (call && keyOf(member) === 'toString') this.asText.push({ value, expression: call });
    else if (member || (parent.type === 'VariableDeclarator' && parent.id.type !== 'Identifier')) this.readsKeys = true;
    else if (isWantedAsText(node)) this.asText.push({ value, expression: value });
    else if (!isAdopted(node)) this.isHandedOn = true;
    return this;
  }
}

function isWantedAsText(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'TemplateLiteral') return parentOf(parent).type !== 'TaggedTemplateExpression';
  if (parent.type === 'BinaryExpression') return parent.operator === '+';
  if (parent.type === 'AssignmentExpression') return TEXT_PROPERTIES.test(keyOf(parent.left) ?? '');
  return isCall(parent) && (isNamed(parent.callee, 'String') || TEXT_TAKERS.test(keyOf(parent.callee) ?? ''));
}

function isAdopted(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'ArrayExpression') return isAdopted(parent);
  if (parent.type === 'AssignmentExpression') return keyOf(parent.left) === 'adoptedStyleSheets';
  if (!isCall(parent) || !('object' in parent.callee)) return false;
  return (
    /^(?:push|unshift|concat)$/.test(keyOf(parent.callee) ?? '') && keyOf(parent.callee.object) === 'adoptedStyleSheets'
  );
}
