import type { Comment } from '@babel/types';
import type { AnalysedModule } from '../analysis/module';
import { once } from '../memo';
import { commentsOf, isAboutNext, namesInJsDoc } from '../syntax/comments';
import { defaultValueLocalOf } from '../syntax/imported-names';
import { braced, quoted, statementRange } from '../syntax/style';
import { type Node, parentOf, rangeOf } from '../syntax/tree';
import type { Edit } from '../text/edits';
import type { Range } from '../text/scan';
import { type ImportType, Names } from './names';
import { endOfLeadingImports, type NewImport, type NewStatement, placeAtTop } from './placement';
import { commentRemoval, itemRemovals, replacement, statementRemovals } from './removal';
import { UnusedCode } from './unused-code';

/** TODO comments are kept when their statement is removed. */
const isTodo = ({ value }: Comment): boolean => /\b(?:TODO|FIXME|XXX|HACK)\b|@todo\b/.test(value);

/** Collects the fixes that one transform makes to one script, so that they share names, imports and clean-up. */
export class Editor {
  readonly names: Names;
  /** The style sheets that the module's body adopts, by their specifiers. */
  readonly adopted = new Set<string>();
  private readonly edits: Edit[] = [];
  private readonly imports: NewImport[] = [];
  private readonly statements: NewStatement[] = [];
  private readonly unused: UnusedCode;
  /** The comments that are moved or deleted. */
  private readonly gone = new Set<Comment>();
  private firstUse = Infinity;

  readonly endOfLeadingImports: () => number = once(() => endOfLeadingImports(this.module));

  constructor(readonly module: AnalysedModule) {
    this.unused = new UnusedCode(module);
    this.names = new Names(module, this.unused.bindings);
  }

  add(...edits: Edit[]): void {
    this.edits.push(...edits);
  }

  insert(offset: number, text: string): void {
    this.add({ start: offset, end: offset, text });
  }

  /** Comments in the range are kept, after the new text. */
  replace(part: Node | Range, text: string): void {
    this.add(replacement(this.module, rangeOf(part), text, this.gone));
  }

  /** Puts an expression where a variable is used. */
  replaceUse(use: Node, text: string): void {
    const parent = parentOf(use);
    if (parent.type === 'ObjectProperty' && parent.shorthand) this.insert(rangeOf(use).end, `: ${text}`);
    else this.replace(use, text);
  }

  /** Renames every use of a variable to a top-level `name`. Returns false, and changes nothing, if any use cannot be. */
  rename(variable: Node, name: string): boolean {
    const { scopes } = this.module;
    const binding = scopes.bindingOf(variable);
    if (!binding || binding.isVisibleOutside || namesInJsDoc(this.module).has(binding.identifier.name)) return false;
    const seesName = (use: Node): boolean =>
      use.type === 'Identifier' && (scopes.lookUp(name, use)?.scope.type ?? 'Program') === 'Program';
    if (binding.writes.length > 0 || !binding.references.every(seesName)) return false;
    for (const use of binding.references) this.replaceUse(use, name);
    return true;
  }

  /** Removes comments from their place. Returns those that no other fix took, so that a new statement can have them. */
  take(comments: readonly Comment[]): Comment[] {
    const taken = comments.filter((comment) => !this.gone.has(comment));
    for (const comment of taken) this.gone.add(comment);
    return taken;
  }

  takeCommentsOf(statement: Node): Pick<NewStatement, 'above' | 'after'> {
    const { above, after } = commentsOf(this.module, statement);
    return { above: this.take(above), after: this.take(after) };
  }

  /** Removes a statement or a declarator. A statement's comments go with it. */
  remove(node: Node): void {
    if (node.type === 'VariableDeclarator') this.unused.addItem(node);
    else this.unused.statements.add(node);
  }

  /** Marks code as replaced, so that the imports and variables that only it used are removed. */
  discard(node: Node): void {
    this.unused.addUsedOnlyBy(node);
  }

  /** Adds an import beside the others, and above the code that uses it. */
  addImport(declaration: NewImport, use: Node): void {
    this.imports.push(declaration);
    this.firstUse = Math.min(this.firstUse, rangeOf(use).start);
  }

  /** Adds a statement ahead of the first one that is not an import. */
  addStatement(statement: NewStatement): void {
    this.statements.push(statement);
    this.firstUse = 0;
  }

  /** `{ type: 'json' }`, in the file's style. */
  typeEntry(type: ImportType, quote = this.module.style().quote): string {
    return braced(`type: ${quoted(type, quote)}`, this.module.style());
  }

  /** An import declaration without its semicolon. With no name, it binds nothing. */
  importText(name: string | undefined, specifier: string, type: ImportType, quote = this.module.style().quote): string {
    if (name !== undefined) this.noteDefault(specifier, type, name);
    return `import ${name === undefined ? '' : `${name} from `}${quoted(specifier, quote)} with ${this.typeEntry(type, quote)}`;
  }

  /** The name under which a file's default export is already imported, if code at `place` can see it. */
  existingDefault(specifier: string, type: ImportType, place: Node): string | undefined {
    const name = this.defaults().get(`${type} ${specifier}`);
    const scope = name === undefined ? undefined : this.module.scopes.lookUp(name, place)?.scope;
    return scope === undefined || scope.type === 'Program' ? name : undefined;
  }

  noteDefault(specifier: string, type: ImportType, name: string): void {
    this.defaults().set(`${type} ${specifier}`, name);
  }

  /** A name for a file's default export that code at `place` can use, which is imported if need be. */
  importDefault(specifier: string, type: ImportType, place: Node, quote?: string): string {
    const existing = this.existingDefault(specifier, type, place);
    if (existing !== undefined) return existing;
    const name = this.names.forImport(specifier, type);
    this.addImport({ code: this.importText(name, specifier, type, quote), specifier }, place);
    return name;
  }

  finish(): Edit[] {
    const { module, imports, statements, firstUse, unused, gone } = this;
    const placed = placeAtTop(module, { imports, statements, firstUse, removed: unused.statements });
    const ranges = new Map([...unused.statements].map((statement) => [statement, this.rangeWithComments(statement)]));
    const insertions = placed.map(({ start }) => start);
    const edits = [
      ...this.edits,
      ...[...unused.itemsByList].flatMap(([list, items]) => itemRemovals(module, list, items, gone)),
      ...statementRemovals(module, ranges, insertions, gone),
    ];
    const edited = new Set(edits.flatMap((edit) => module.commentsIn(edit)));
    const left = [...gone].filter((comment) => !edited.has(comment));
    return [...placed, ...edits, ...left.map((comment) => commentRemoval(module, comment))];
  }

  private rangeWithComments(statement: Node): Range {
    const { above, after } = commentsOf(this.module, statement);
    // A comment at the top of a file may be about the whole file, so it stays.
    const isProse = (comment: Comment): boolean => !isAboutNext(comment) && !this.gone.has(comment);
    const keepsProse =
      statement === this.module.program.body[0] || above.some((comment) => isProse(comment) && isTodo(comment));
    const going = above.slice(keepsProse ? above.findLastIndex(isProse) + 1 : 0);
    const goingAfter = after.some((comment) => isProse(comment) && isTodo(comment)) ? [] : after;
    this.take([...going, ...goingAfter]);
    const { start, end } = statementRange(this.module, statement);
    return { start: going[0]?.start ?? start, end: goingAfter.at(-1)?.end ?? end };
  }

  private readonly defaults = once(() => {
    const names = new Map<string, string>();
    for (const reference of this.module.references()) {
      if (reference.form !== 'import' || reference.isTypeOnly || reference.node.phase) continue;
      const local = defaultValueLocalOf(reference);
      const key = `${reference.attributes.type ?? 'json'} ${reference.specifier.text}`;
      if (local && parentOf(reference.node).type === 'Program' && !names.has(key)) names.set(key, local.name);
    }
    return names;
  });
}
