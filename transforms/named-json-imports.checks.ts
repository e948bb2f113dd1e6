import { earlyCodeAround, mocksOf } from '../lib/analysis/early-code';
import { jsonUsesOf } from '../lib/analysis/json-uses';
import type { AnalysedModule } from '../lib/analysis/module';
import { A_SCRIPT, causedBy, isManifest, mentionedIn, THAT_SCRIPT, THE_FILE } from '../lib/engine/evidence';
import type { Check, Context } from '../lib/engine/transform';
import { identifiers } from '../lib/libraries';
import { weakMemo } from '../lib/memo';
import { isInImportCycle } from '../lib/project/cycles';
import { manual, type Reason, unsafe, withDetail } from '../lib/reason';
import type { Destructuring } from '../lib/rewrite/destructure';
import { commentsOf, directivesOn, namesInJsDoc } from '../lib/syntax/comments';
import {
  defaultLocalsOf,
  type NamedSpecifier,
  namedSpecifiersOf,
  requestedName,
  specifiersOf,
} from '../lib/syntax/imported-names';
import { isEsmReference, type ModuleReference, type ReferenceOf } from '../lib/syntax/references';
import { nameOf, type Node, parentOf } from '../lib/syntax/tree';
import { isCompiledWith } from '../lib/tools/loading';
import { directivesAbout, isInNamesRegion, type Topic, topicOf } from './checks/directives';
import type { JsonModule } from './checks/json-modules';
import { ownLoadsOf, whoMentions } from './checks/mentions';
import { REASONS } from './checks/reasons';

const NAMED = "import { name } from './data.json';";
const BY_HAND = 'read the keys from a default import by hand';

export const NAMED_REASONS = {
  exportAll: manual('export-all', {
    message: '`export *` does not say which keys are wanted',
    advice: 're-export the keys by name, and run again',
    example: "export * from './data.json';",
  }),
  declarations: manual('in-declarations', {
    message: 'a declaration file or an ambient module cannot hold the constants',
    advice: BY_HAND,
    example: "// types.d.ts\nexport { name } from './data.json';",
  }),
  outsideScript: manual('used-outside-script', {
    message: 'another script or an exported snippet of the component uses the name, and could not see a constant',
    advice: BY_HAND,
    example: `<script setup>${NAMED}</script>\n<script>export default { name };</script>`,
  }),
  mdxExport: unsafe('mdx-export', {
    message: 'MDX can declare the names only with `export const`, which adds them to the exports of the page',
    advice: 'if the page may export these names, use --unsafe',
    example: `${NAMED}\n\n# {name}`,
  }),
  jestMock: unsafe('used-in-jest-mock', {
    message: 'a `jest.mock` factory uses the name, and Jest lets it see only names that start with `mock`',
    advice: BY_HAND,
    afterwards: 'a `jest.mock` factory now uses the imported JSON, whose name Jest wants to start with `mock`',
    example: `${NAMED}\njest.mock('./app', () => ({ name }));`,
  }),
  isolatedDeclarations: unsafe('isolated-declarations', {
    message: 'under `isolatedDeclarations`, an exported constant has to state its type',
    advice: 'use --unsafe, and then add the types',
    afterwards: 'a new exported constant needs a type under `isolatedDeclarations`',
    example: "export { name } from './data.json';",
  }),
  cycle: unsafe('import-cycle', {
    message: 'an import cycle leads back to this module, and could read the constant before it is set',
    advice: 'if no module in the cycle reads the name as it loads, use --unsafe',
    afterwards: 'a key of JSON is now a constant, which a module in an import cycle cannot read as it loads',
    example: "import './imports-this-file.js';\nexport { name } from './data.json';",
  }),
  passedOn: unsafe('namespace-handed-on', {
    message: 'the namespace is passed whole to other code, which would get a plain object instead',
    advice: 'if that code only reads its keys, use --unsafe',
    afterwards: 'code that was to be given the namespace of a JSON file now gets a plain object',
    example: "import * as data from './data.json';\nregister(data);",
  }),
  keyIsSet: unsafe('key-is-set', {
    message:
      'this module changes the imported JSON or passes it to other code, and a constant would keep the old value',
    advice: 'if none of these keys is changed, use --unsafe',
    afterwards: 'a key of JSON is now a constant, so it would not follow a change to the imported object',
    example: "import data, { name } from './data.json';\ndata.name = 'test';",
  }),
  loadedWhole: unsafe('loaded-whole', {
    message: `${A_SCRIPT} loads all of ${THE_FILE}, and if it changes a key, this module could see another value than today`,
    advice: `if ${THAT_SCRIPT} changes none of these keys, use --unsafe`,
    afterwards: 'a key of JSON is now read from the shared object, which another module loads too',
    example: `// In another module: import data from './data.json';\n${NAMED}`,
  }),
};

/** Babel and tsc read an imported name anew at each use, so it follows changes to the object. Rollup does not. */
export function reasonsInOtherCode(
  { reference, target }: JsonModule,
  context: Context,
): (Reason | false | undefined)[] {
  const { module, file } = context;
  const mayChangeObject = (load: ModuleReference): boolean => {
    if (load.form === 'export') return namedSpecifiersOf(load).length < specifiersOf(load).length;
    const holders = isEsmReference(load) ? defaultLocalsOf(load) : load.form === 'require' ? [load.node] : [];
    return holders.some((holder) => jsonUsesOf(module, holder).escapes);
  };
  const becomesConstants = reference.form !== 'dynamic' && namedSpecifiersOf(reference).length > 0;
  const loadsWhole = isManifest(target) ? undefined : mentionedIn(file, target, 'load', ({ isWhole }) => isWhole);
  return [
    causedBy(REASONS.mockedJson, whoMentions(context, target, 'mock')),
    becomesConstants && ownLoadsOf(context, target).some(mayChangeObject) && NAMED_REASONS.keyIsSet,
    causedBy(NAMED_REASONS.loadedWhole, loadsWhole, target),
  ];
}

/** What keeps the names of an import or a re-export from becoming constants. */
export const DESTRUCTURING_CHECKS: Record<string, Check<Destructuring>> = {
  isAmbient: ({ reference }) => parentOf(reference.node).type !== 'Program' && NAMED_REASONS.declarations,
  isUsedOutsideBody({ constants }, { module }) {
    const name = constants.flatMap(localNameOf).find((each) => module.surroundings.isNamedInOuterCode?.(each));
    return name !== undefined && withDetail(NAMED_REASONS.outsideScript, `\`${name}\``);
  },
  isDeclarationFile: ({ constants }, { module }) =>
    module.surroundings.language === 'dts' && constants.length > 0 && NAMED_REASONS.declarations,
  addsExport: ({ constants }, { module }) =>
    module.surroundings.takesOnlyImportsAndExports &&
    constants.flatMap(localNameOf).length > 0 &&
    NAMED_REASONS.mdxExport,
  isUsedByJestMock: ({ reads }, { module }) =>
    reads.some(({ use }) => earlyCodeAround(module, use) === 'jest') && NAMED_REASONS.jestMock,
  needsStatedType: ({ constants }, context) =>
    isExported(context.module, constants) &&
    isCompiledWith(context.source, ({ options }) => options.isolatedDeclarations) &&
    NAMED_REASONS.isolatedDeclarations,
  hasUnclearDirective: (plan, { module }) => !directivesFollow(module, plan) && REASONS.lintComment,
  isExportedIntoCycle: ({ constants }, context) =>
    isExported(context.module, constants) && isInCycle(context) && NAMED_REASONS.cycle,
};

/** A constant exists only once the body runs, so code that can run earlier reads through the default import. */
export function planDestructuring(reference: ReferenceOf<'import' | 'export'>, context: Context): Destructuring {
  const { module } = context;
  const { language, takesOnlyImportsAndExports } = module.surroundings;
  const hasBody = language !== 'dts' && !takesOnlyImportsAndExports;
  const isEarly = (use: Node): boolean => {
    const early = earlyCodeAround(module, use);
    return early === 'hoisted' ? hasHoistedMock(module) || isInCycle(context) : early !== undefined;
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

  const about = (topic: Topic): Destructuring['moved'] => directivesAbout(topic, module, reference.node);
  const { above, after } = commentsOf(module, reference.node);
  const isAboutImport = new Set([...about('import'), ...about('types')]);
  // A comment on a re-export is about the names that it exports, so it moves with them.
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
    const topic = topicOf(directive);
    return topic === 'names' || topic === 'types' || (topic === 'import' && !inside.has(directive.comment));
  });
}
