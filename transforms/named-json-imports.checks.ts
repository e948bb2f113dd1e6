import { earlyCodeAround, hoistedMocksOf } from '../lib/analysis/early-code';
import { jsonUsesOf } from '../lib/analysis/json-uses';
import { A_SCRIPT, causedBy, isManifest, mentionedIn, THAT_SCRIPT, THE_FILE } from '../lib/engine/evidence';
import type { Context } from '../lib/engine/transform';
import { identifiers } from '../lib/libraries';
import { weakMemo } from '../lib/memo';
import { isInImportCycle } from '../lib/project/cycles';
import { manual, unsafe, withDetail } from '../lib/reason';
import type { Destructuring } from '../lib/rewrite/destructure';
import { commentsOf, namesInJsDoc } from '../lib/syntax/comments';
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
import { directivesAbout, directivesFollowNames } from './checks/directives';
import type { JsonModule } from './checks/json-modules';
import { ownLoadsOf, whoMentions } from './checks/mentions';
import { REASONS, type Reasons } from './checks/reasons';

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
export function reasonsInOtherCode({ reference, target }: JsonModule, context: Context): Reasons {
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
export function whyNotConstants({ reference, constants, reads }: Destructuring, context: Context): Reasons {
  const { module, source } = context;
  const { language, takesOnlyImportsAndExports, isNamedInOuterCode } = module.surroundings;
  const isAmbient = parentOf(reference.node).type !== 'Program' || (language === 'dts' && constants.length > 0);
  const names = constants.flatMap((each) => (each.type === 'ImportSpecifier' ? each.local.name : []));
  const usedOutside = names.find((name) => isNamedInOuterCode?.(name));
  const isExport = (use: Node): boolean => parentOf(use).type.startsWith('Export');
  const isExported = constants.some(
    (each) => each.type === 'ExportSpecifier' || module.scopes.bindingOf(each.local)?.references.some(isExport),
  );
  const needsType = isExported && isCompiledWith(source, ({ options }) => options.isolatedDeclarations);
  return [
    isAmbient && NAMED_REASONS.declarations,
    usedOutside !== undefined && withDetail(NAMED_REASONS.outsideScript, `\`${usedOutside}\``),
    takesOnlyImportsAndExports && names.length > 0 && NAMED_REASONS.mdxExport,
    reads.some(({ use }) => earlyCodeAround(module, use) === 'jest') && NAMED_REASONS.jestMock,
    needsType && NAMED_REASONS.isolatedDeclarations,
    !directivesFollowNames(module, reference) && REASONS.lintComment,
    isExported && isInCycle(context) && NAMED_REASONS.cycle,
  ];
}

/** A constant exists only once the body runs, so code that can run earlier reads through the default import. */
export function planDestructuring(reference: ReferenceOf<'import' | 'export'>, context: Context): Destructuring {
  const { module } = context;
  const { language, takesOnlyImportsAndExports } = module.surroundings;
  const hasBody = language !== 'dts' && !takesOnlyImportsAndExports;
  const isEarly = (use: Node): boolean => {
    const early = earlyCodeAround(module, use);
    return early === 'hoisted' ? hoistedMocksOf(module).size > 0 || isInCycle(context) : early !== undefined;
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

  const { node } = reference;
  const { above, after } = commentsOf(module, node);
  const copied = directivesAbout('types', module, node);
  const staying = [...directivesAbout('import', module, node), ...copied];
  // A comment on a re-export is about the names that it exports, so it moves with them. A file's header does not.
  const moved =
    reference.form === 'export' && module.program.body[0] !== node
      ? [...above, ...after].filter((comment) => !staying.includes(comment))
      : directivesAbout('names', module, node);
  return { reference, constants, reads, moved, copied };
}

/** `data.key` can stand wherever a name can but in an export list, and `data['a-b']` only in an expression. */
function canReadKeyAt(use: Node, key: string): boolean {
  const { type } = parentOf(use);
  return (
    type !== 'ExportSpecifier' && (identifiers().isIdentifierName(key) || !/^(?:JSX\w+Element|JSXMember|TS)/.test(type))
  );
}

const isInCycle = weakMemo(({ module, file }: Context) => {
  const imports = module
    .references()
    .filter(({ form, isTypeOnly }) => !isTypeOnly && (form === 'import' || form === 'export'));
  const specifiers = imports.map(({ specifier }) => specifier.text);
  return isInImportCycle(file, specifiers);
});
