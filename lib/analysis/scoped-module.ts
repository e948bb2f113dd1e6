import type * as t from '@babel/types';
import { append } from '../collections';
import { once } from '../memo';
import { ParsedModule } from '../syntax/module';
import { type Node, walk } from '../syntax/tree';
import { type Name, Scopes } from './scopes';

const REFERRING = new Set([
  'CallExpression',
  'ExportAllDeclaration',
  'ExportNamedDeclaration',
  'ImportDeclaration',
  'ImportExpression',
  'TSImportEqualsDeclaration',
  'TSImportType',
]);

/** What one walk over the whole tree collects. */
interface Index {
  names: Map<string, Name[]>;
  referring: Node[];
}

/** A script with its names and scopes, which are worked out on first use. That is enough to follow a value. */
export class ScopedModule extends ParsedModule {
  protected readonly index: () => Index = once(() => indexOf(this.program));
  readonly mentionsOf = (name: string): Name[] => this.index().names.get(name) ?? [];
  readonly scopes = new Scopes(this.mentionsOf, (name) => this.surroundings.isNamedOutside?.(name) ?? false);
}

function indexOf(program: t.Program): Index {
  const index: Index = { names: new Map(), referring: [] };
  walk(program, (node) => {
    const { type } = node;
    if (type === 'Identifier' || type === 'JSXIdentifier') {
      append(index.names, node.name, node);
    } else if (REFERRING.has(type)) {
      index.referring.push(node);
    }
  });
  return index;
}
