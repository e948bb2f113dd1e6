import type * as t from '@babel/types';
import { type EsmReference, isMarkedAsType } from './references';
import { nameOf, type Node, parentOf } from './tree';

export type NamedSpecifier = t.ImportSpecifier | t.ExportSpecifier;

export function specifiersOf({ node }: EsmReference): Node[] {
  return 'specifiers' in node ? node.specifiers : [];
}

/** The name that a specifier asks of the other module. */
export function requestedName(specifier: NamedSpecifier): Node {
  return specifier.type === 'ImportSpecifier' ? specifier.imported : specifier.local;
}

/** The specifiers that ask for anything other than the default export. */
export function namedSpecifiersOf(reference: EsmReference): NamedSpecifier[] {
  return specifiersOf(reference).filter(
    (specifier): specifier is NamedSpecifier =>
      (specifier.type === 'ImportSpecifier' || specifier.type === 'ExportSpecifier') &&
      nameOf(requestedName(specifier)) !== 'default',
  );
}

/** The local names of the default export, as `import a` or `import { default as a }`. */
export function defaultLocalsOf(reference: EsmReference): t.Identifier[] {
  return specifiersOf(reference).flatMap((specifier) =>
    specifier.type === 'ImportDefaultSpecifier' ||
    (specifier.type === 'ImportSpecifier' && nameOf(specifier.imported) === 'default')
      ? [specifier.local]
      : [],
  );
}

/** The first of those names that exists at run time, unlike `{ type default as A }`. */
export function defaultValueLocalOf(reference: EsmReference): t.Identifier | undefined {
  return defaultLocalsOf(reference).find((local) => !isMarkedAsType(parentOf(local)));
}
