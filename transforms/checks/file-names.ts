// The files that a script's strings name, other than to load them, and the paths that it writes to.
import { posix } from 'node:path';
import { builtinOf } from '../../lib/analysis/builtins';
import type { AnalysedModule } from '../../lib/analysis/module';
import { possibleSpecifiersOf } from '../../lib/analysis/strings';
import { groupBy } from '../../lib/collections';
import { weakMemo } from '../../lib/memo';
import { toPosix } from '../../lib/project/paths';
import { Dead } from '../../lib/rewrite/scaffolding';
import { COMPUTED } from '../../lib/syntax/specifier';
import { ancestorsOf, dottedName, keyOf, nameOf, type Node, walk } from '../../lib/syntax/tree';
import { loadsIn, type ParsedScript } from './scripts';

const TAKES_MESSAGE = /^(?:console\.\w+|process\.std(?:out|err)\.write|\w*Error|describe|it|test)$/;

/** `fixtures/a.json` is not `src/a.json`. A sentence counts only where it may be a command. */
export function namesFile(script: ParsedScript, json: string, mayRunCommands: () => boolean): boolean {
  return (jsonNamesIn(script).get(posix.basename(toPosix(json))) ?? []).some(
    ({ path, isInSentence }) =>
      toPosix(json).endsWith(`/${path.replace(/^(?:\.{0,2}\/)+/, '')}`) && (!isInSentence || mayRunCommands()),
  );
}

const jsonNamesIn = weakMemo((script: ParsedScript) => {
  const { module } = script;
  const loading = codeForLoading(script);
  const names: { path: string; isInSentence: boolean }[] = [];
  walk(module.program, (node) => {
    if (loading.has(node)) return false;
    const text = node.type === 'TemplateElement' ? node.value.raw : node.type === 'StringLiteral' ? node.value : '';
    const words = text.includes('.json') && !isMessage(module, node) ? text.replaceAll('\\', '/').split(/[\s=>]/) : [];
    for (const path of words) if (path.endsWith('.json')) names.push({ path, isInSentence: /\s/.test(text) });
    return true;
  });
  return groupBy(names, ({ path }) => posix.basename(path));
});

/** The paths of its loads and reads, and the declarations that only those use. */
function codeForLoading(script: ParsedScript): Set<Node> {
  const { module } = script;
  const readers = module
    .calls()
    .filter(({ callee }) => /^fs\.(?:promises\.)?readFile/.test(builtinOf(module, callee) ?? ''));
  const paths = new Set([
    ...loadsIn(script).map(({ specifier }) => specifier.node),
    ...readers.flatMap((call) => call.arguments[0] ?? []),
  ]);
  const scaffolding = new Dead(module);
  for (const code of paths) scaffolding.addScaffoldingOf(code);
  return new Set([...paths, ...[...scaffolding.bindings].map(({ declaration }) => declaration)]);
}

/** A text that is printed, thrown or the title of a test leads to no file. */
function isMessage(module: AnalysedModule, text: Node): boolean {
  const user = [...ancestorsOf(text)].find(({ type }) => type !== 'TemplateLiteral' && type !== 'BinaryExpression');
  const callee = user?.type === 'CallExpression' || user?.type === 'NewExpression' ? user.callee : undefined;
  return callee !== undefined && TAKES_MESSAGE.test(builtinOf(module, callee) ?? dottedName(callee) ?? '');
}

/** Whether it writes to a path that is put together from parts, and that may be the file or its folder. */
export function writesOnto(script: ParsedScript, json: string): boolean {
  const path = toPosix(json);
  // A bare `package.json` is mostly another package's.
  const places = [...(path.endsWith('/package.json') ? [] : [path]), posix.dirname(path)];
  return destinationsIn(script).some((written) => places.some((place) => place.endsWith(`/${written}`)));
}

/** The ends of the paths that it writes or copies to. Its folder stands for a file whose name is computed. */
const destinationsIn = weakMemo(({ module }: ParsedScript): string[] =>
  module.calls().flatMap(({ callee, arguments: [first, second] }) => {
    const name = keyOf(callee) ?? nameOf(callee) ?? '';
    const destination = /^(?:write|output)/.test(name) ? first : /^(?:cp|copy|rename|move)/.test(name) && second;
    return (destination ? possibleSpecifiersOf(module, destination) : []).flatMap((path) => {
      const steps = path.split('/').filter((step) => step !== '');
      const isComputedName = steps
        .at(-1)
        ?.replace(/\.json$/, '')
        .endsWith(COMPUTED);
      // The steps that are written out, after the last that is not.
      const known = isComputedName ? steps.slice(0, -1) : steps;
      return known.slice(known.findLastIndex((step) => !/^[\w@][\w.@-]*$/.test(step)) + 1).join('/') || [];
    });
  }),
);
