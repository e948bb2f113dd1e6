import type * as t from '@babel/types';
import { once } from '../memo';
import { Lines } from '../text/lines';
import { type Language, parse } from './parse';
import { type ModuleReference, referencesIn } from './references';
import { type Name, Scopes } from './scopes';
import { type Style, styleOf } from './style';
import { countWhile, type Range } from '../text/scan';
import { attach, type Node, rangeOf, walk } from './tree';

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

// Without one of these words, a script's only references are its top-level declarations.
const MAY_NEST_REFERENCES =
  /import\s*(?:[(/]|\.(?!meta))|quire|define\b|readFile|declare\s+(?:module|global)|module\s*['"]/;

/** What one walk over the whole tree collects. */
interface Index {
  names: Map<string, Name[]>;
  referring: Node[];
  jsonMentions: JsonMention[];
}

/** A string, or a fixed part of a template, that ends in `.json`. */
export interface JsonMention {
  node: Node;
  text: string;
}

/** One script, parsed. Whatever goes beyond the tree is worked out on first use. */
export class ParsedModule {
  readonly program: t.Program;
  readonly comments: t.Comment[];
  readonly tolerated: number;
  readonly scopes: Scopes;

  private readonly index = once(() => indexOf(this.program));
  readonly jsonMentions = (): JsonMention[] => this.index().jsonMentions;
  readonly lines: () => Lines = once(() => new Lines(this.text));
  readonly style: () => Style = once(() => styleOf(this));
  readonly references: () => ModuleReference[] = once(() => {
    if (MAY_NEST_REFERENCES.test(this.text)) return referencesIn(this, this.index().referring);
    const body = this.program.body.filter((node) => 'source' in node && node.source);
    for (const declaration of body) attach(declaration, this.program);
    return referencesIn(this, body);
  });

  constructor(
    readonly text: string,
    readonly surroundings: Surroundings,
  ) {
    const { ast, tolerated } = parse(text, surroundings.language);
    this.program = ast.program;
    this.comments = ast.comments ?? [];
    this.tolerated = tolerated;
    this.scopes = new Scopes(
      (name) => this.index().names.get(name) ?? [],
      surroundings.isNamedOutside ?? (() => false),
    );
  }

  textOf(part: Node | Range): string {
    return this.text.slice(part.start ?? 0, part.end ?? 0);
  }

  commentsIn({ start, end }: Range): t.Comment[] {
    const before = (offset: number): number => countWhile(this.comments, (comment) => rangeOf(comment).start < offset);
    return this.comments.slice(before(start), before(end));
  }
}

function indexOf(program: t.Program): Index {
  const index: Index = { names: new Map(), referring: [], jsonMentions: [] };
  walk(program, (node) => {
    const { type } = node;
    if (type === 'Identifier' || type === 'JSXIdentifier') {
      if (!index.names.get(node.name)?.push(node)) index.names.set(node.name, [node]);
    } else if (type === 'StringLiteral' || type === 'TemplateElement') {
      const text = type === 'StringLiteral' ? node.value : node.value.raw;
      if (text.endsWith('.json')) index.jsonMentions.push({ node, text });
    } else if (REFERRING.has(type)) {
      index.referring.push(node);
    }
  });
  return index;
}
