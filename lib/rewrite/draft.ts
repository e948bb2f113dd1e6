import type { Comment } from '@babel/types';
import { once } from '../memo';
import { typeOf } from '../syntax/attributes';
import { defaultValueLocalOf } from '../syntax/bindings';
import type { Edit } from '../text/edits';
import type { ParsedModule } from '../syntax/module';
import { braced, quoted } from '../syntax/style';
import type { Range } from '../text/scan';
import { type Node, parentOf, rangeOf } from '../syntax/tree';
import { type ImportType, Names } from './names';
import { endOfLeadingImports, placeAtTop } from './placement';
import { replacement, statementRemovals } from './removal';
import { deadScaffolding } from './scaffolding';

/** Collects the fixes that one transform makes to one script, so that they share names, imports and clean-up. */
export class Draft {
  readonly names: Names;
  private readonly edits: Edit[] = [];
  private readonly imports: string[] = [];
  private readonly statements: string[] = [];
  private readonly removed = new Set<Node>();
  private readonly discarded: Node[] = [];
  /** Comments that a fix has copied to a new place, and that removing their old one need not keep. */
  private readonly moved = new Set<Comment>();

  readonly endOfLeadingImports: () => number = once(() => endOfLeadingImports(this.module));

  constructor(readonly module: ParsedModule) {
    this.names = new Names(module);
  }

  add(...edits: Edit[]): void {
    this.edits.push(...edits);
  }

  insert(offset: number, text: string): void {
    this.add({ start: offset, end: offset, text });
  }

  /** Comments in the range are kept, after the new text. */
  replace(part: Node | Range, text: string): void {
    this.add(replacement(this.module, rangeOf(part as Node), text, this.moved));
  }

  forgetComments(range: Range): void {
    for (const comment of this.module.commentsIn(range)) this.moved.add(comment);
  }

  removeStatement(statement: Node): void {
    this.removed.add(statement);
  }

  /** Says that this code is gone, so that what only it used can go too. */
  discard(node: Node): void {
    this.discarded.push(node);
  }

  /** Adds an import after the leading ones. */
  addImport(declaration: string): void {
    this.imports.push(declaration);
  }

  /** Adds a statement ahead of the first one that is not an import. */
  addStatement(statement: string): void {
    this.statements.push(statement);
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

  /** A name for a file's default export that code at `place` can use, with a new import if it takes one. */
  importDefault(specifier: string, type: ImportType, place: Node, quote?: string): string {
    const existing = this.existingDefault(specifier, type, place);
    if (existing !== undefined) return existing;
    const name = this.names.forImport(specifier, type);
    this.addImport(this.importText(name, specifier, type, quote));
    return name;
  }

  finish(): Edit[] {
    const dead = deadScaffolding(this.module, this.discarded);
    const placed =
      this.imports.length + this.statements.length > 0 ? placeAtTop(this.module, this.imports, this.statements) : [];
    const removed = new Set([...this.removed, ...dead.statements]);
    const removals =
      removed.size > 0
        ? statementRemovals(
            this.module,
            removed,
            placed.map(({ start }) => start),
            this.moved,
          )
        : [];
    return [...this.edits, ...dead.edits, ...placed, ...removals];
  }

  private readonly defaults = once(() => {
    const names = new Map<string, string>();
    for (const reference of this.module.references()) {
      if (reference.form !== 'import' || reference.isTypeOnly || reference.node.phase) continue;
      const local = defaultValueLocalOf(reference);
      const key = `${typeOf(reference.attributes) ?? 'json'} ${reference.specifier.text}`;
      if (local && parentOf(reference.node).type === 'Program' && !names.has(key)) names.set(key, local.name);
    }
    return names;
  });
}
