import { earlinessOf, mocksOf } from '../analysis/early-code';
import type { AnalysedModule } from '../analysis/module';
import { identifiers } from '../libraries';
import { weakMemo } from '../memo';
import { isInImportCycle } from '../project/import-graph';
import type { Destructuring } from '../rewrite/destructure';
import { commentsOf, directivesOn, namesInJsDoc } from '../syntax/comments';
import { type NamedSpecifier, namedSpecifiersOf, requestedName } from '../syntax/imported-names';
import type { ReferenceOf } from '../syntax/references';
import { nameOf, type Node, parentOf } from '../syntax/tree';
import { directivesAbout, isInNamesRegion, STRANDED, type Subject, subjectOf } from './directives';
import { type Caveat, type Check, type Context, manual, unsafe } from './transform';
import { hasCompilerOption } from './type-checking';

const byHand = (obstacle: string): Caveat => manual(`${obstacle}; read the keys from a default import`);

/** What keeps the names of an import or a re-export from becoming constants. Those with no fix come first. */
export const DESTRUCTURING_CHECKS: Record<string, Check<Destructuring>> = {
  isAmbient: ({ reference }) => parentOf(reference.node).type !== 'Program' && byHand('it stands in an ambient module'),
  isUsedOutsideBody({ constants }, { module }) {
    const name = constants.flatMap(localNameOf).find((each) => module.surroundings.isNamedInOuterCode?.(each));
    return (
      name !== undefined &&
      byHand(`another script or an exported snippet uses \`${name}\`, and could not see a local constant`)
    );
  },
  isDeclarationFile: ({ constants }, { module }) =>
    module.surroundings.language === 'dts' && constants.length > 0 && byHand('a declaration file cannot destructure'),
  addsExport: ({ constants }, { module }) =>
    module.surroundings.takesOnlyImportsAndExports &&
    constants.flatMap(localNameOf).length > 0 &&
    unsafe('MDX can declare the names only with `export const`, which adds them to the exports of the page'),
  isUsedByJestMock: ({ reads }, { module }) =>
    reads.some(({ use }) => earlinessOf(module, use) === 'jest') &&
    unsafe('a `jest.mock` factory uses the name, and Jest lets it see only names that start with `mock`'),
  needsStatedType: ({ constants }, context) =>
    isExported(context.module, constants) &&
    hasCompilerOption(context, 'isolatedDeclarations') &&
    unsafe('under `isolatedDeclarations`, an exported constant has to state its type'),
  strandsDirective: (plan, { module }) => !directivesFollow(module, plan) && STRANDED,
  isExportedIntoCycle: ({ constants }, context) =>
    isExported(context.module, constants) &&
    isInCycle(context) &&
    unsafe(
      'an import cycle leads back to this module, and could read the constant before it is set',
      'in an import cycle',
    ),
};

/** A constant exists only once the body runs, so code that can run earlier reads through the default import. */
export function planDestructuring(reference: ReferenceOf<'import' | 'export'>, context: Context): Destructuring {
  const { module } = context;
  const { language, takesOnlyImportsAndExports } = module.surroundings;
  const hasBody = language !== 'dts' && !takesOnlyImportsAndExports;
  const isEarly = (use: Node): boolean => {
    const earliness = earlinessOf(module, use);
    return earliness === 'hoisted' ? hasHoistedMock(module) || isInCycle(context) : earliness !== undefined;
  };

  const constants: NamedSpecifier[] = [];
  const reads = namedSpecifiersOf(reference).flatMap((specifier) => {
    const key = nameOf(requestedName(specifier)) ?? '';
    const binding = specifier.type === 'ImportSpecifier' ? module.scopes.bindingOf(specifier.local) : undefined;
    const uses = binding?.references ?? [];
    const early = uses.filter((use) => canReadKeyAt(use, key) && (!hasBody || isEarly(use)));
    const isNamedElsewhere =
      !binding || binding.isVisibleOutside || (hasBody && namesInJsDoc(module).has(binding.identifier.name));
    if (isNamedElsewhere || early.length < uses.length || (hasBody && uses.length === 0)) constants.push(specifier);
    return early.map((use) => ({ use, key }));
  });

  const about = (subject: Subject): Destructuring['moved'] => directivesAbout(subject, module, reference.node);
  const { above, after } = commentsOf(module, reference.node);
  const isAboutImport = new Set([...about('import'), ...about('types')]);
  // What is said of a re-export is said of the names that it exports.
  const moved =
    reference.form === 'export' && !isFirst(module, reference.node)
      ? [...above, ...after].filter((comment) => !isAboutImport.has(comment))
      : about('names');
  return { reference, constants, reads, moved, copied: about('types') };
}

const isFirst = ({ program }: AnalysedModule, statement: Node): boolean => program.body[0] === statement;

const localNameOf = (specifier: NamedSpecifier): string[] =>
  specifier.type === 'ImportSpecifier' ? [specifier.local.name] : [];

/** `data.key` can stand wherever a name can but in an export list, and `data['a-b']` only in an expression. */
function canReadKeyAt(use: Node, key: string): boolean {
  const { type } = parentOf(use);
  return (
    type !== 'ExportSpecifier' && (identifiers().isIdentifierName(key) || !/^(?:JSX\w+Element|JSXMember|TS)/.test(type))
  );
}

function isExported({ scopes }: AnalysedModule, constants: NamedSpecifier[]): boolean {
  const isExport = (use: Node): boolean => parentOf(use).type.startsWith('Export');
  return constants.some(
    (each) => each.type === 'ExportSpecifier' || scopes.bindingOf(each.local)?.references.some(isExport),
  );
}

const hasHoistedMock = weakMemo((module: AnalysedModule) =>
  [...mocksOf(module).values()].some(({ isHoisted }) => isHoisted),
);

const isInCycle = weakMemo(({ module, file }: Context) => {
  const imports = module
    .references()
    .filter(({ form, isTypeOnly }) => !isTypeOnly && (form === 'import' || form === 'export'));
  return isInImportCycle(
    file,
    imports.map(({ specifier }) => specifier.text),
  );
});

/** The declaration becomes two statements. A comment in its braces goes with those, and so with the names. */
function directivesFollow(module: AnalysedModule, { reference: { node, specifier } }: Destructuring): boolean {
  if (isInNamesRegion(module, node)) return false;
  const inside = new Set(module.commentsIn({ start: node.start ?? 0, end: specifier.node.start ?? 0 }));
  return directivesOn(module, node).every((directive) => {
    const subject = subjectOf(directive);
    return subject === 'names' || subject === 'types' || (subject === 'import' && !inside.has(directive.comment));
  });
}
