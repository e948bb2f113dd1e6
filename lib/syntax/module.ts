import type * as t from '@babel/types';
import { once } from '../memo';
import { Lines } from './lines';
import { type Language, parse } from './parse';
import { type ModuleReference, referencesIn } from './references';
import { type Name, Scopes } from './scopes';
import { type Style, styleOf } from './style';
import { countWhile, type Range } from './text';
import { type Node, rangeOf, walk } from './tree';

/** What a script's place in its file means for the script. A plain source file has the defaults. */
export interface Surroundings {
  language: Language;
  /** Set where the format, and not the project, decides whether static imports are allowed. */
  kind?: 'esm' | 'commonjs';
  /** Whether a template or another script of the file has this name, or was just given it. */
  isNamedOutside?: (name: string) => boolean;
  /** Tells the file's other scripts of a name that a fix brought in. */
  claimName?: (name: string) => void;
  /** Whether another script that runs outside this one's body, and so sees only its imports, has this name. */
  isNamedInOuterScript?: (name: string) => boolean;
  /** Whether the framework lifts this code out of the script's body, to where it sees only imports. */
  isLifted?: (node: Node) => boolean;
  /** The format takes `import` and `export` and no other statement. */
  takesOnlyImportsAndExports?: boolean;
}

const REFERRING = new Set([
  'CallExpression',
  'ExportAllDeclaration',
  'ExportNamedDeclaration',
  'ImportDeclaration',
  'ImportExpression',
  'TSImportEqualsDeclaration',
  'TSImportType',
]);

/** One script, parsed. Whatever goes beyond the tree is worked out on first use. */
export class ParsedModule {
  readonly program: t.Program;
  readonly comments: t.Comment[];
  readonly tolerated: number;
  readonly scopes: Scopes;
  /** Strings, and the fixed parts of templates, that end in `.json`. */
  readonly jsonMentions: { node: Node; text: string }[] = [];
  private readonly referring: Node[] = [];

  readonly lines: () => Lines = once(() => new Lines(this.text));
  readonly style: () => Style = once(() => styleOf(this));
  readonly references: () => ModuleReference[] = once(() => referencesIn(this, this.referring));

  constructor(
    readonly text: string,
    readonly surroundings: Surroundings,
  ) {
    const { ast, tolerated } = parse(text, surroundings.language);
    this.program = ast.program;
    this.comments = ast.comments ?? [];
    this.tolerated = tolerated;
    const names = new Map<string, Name[]>();
    walk(ast.program, (node) => {
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
        if (!names.get(node.name)?.push(node)) names.set(node.name, [node]);
      } else if (node.type === 'StringLiteral' || node.type === 'TemplateElement') {
        const value = node.type === 'StringLiteral' ? node.value : node.value.raw;
        if (value.endsWith('.json')) this.jsonMentions.push({ node, text: value });
      } else if (REFERRING.has(node.type)) {
        this.referring.push(node);
      }
    });
    this.scopes = new Scopes(names, surroundings.isNamedOutside ?? (() => false));
  }

  textOf(part: Node | Range): string {
    return this.text.slice(part.start ?? 0, part.end ?? 0);
  }

  commentsIn({ start, end }: Range): t.Comment[] {
    const before = (offset: number): number => countWhile(this.comments, (comment) => rangeOf(comment).start < offset);
    return this.comments.slice(before(start), before(end));
  }
}
