import { otherCommonJsIn } from '../lib/analysis/commonjs';
import type { AnalysedModule } from '../lib/analysis/module';
import { moduleRelativePath, possibleSpecifiersOf } from '../lib/analysis/strings';
import { soleValueOf } from '../lib/analysis/values';
import type { Alternative, Context, Proposal, Transform } from '../lib/engine/transform';
import { weakMemo } from '../lib/memo';
import { isRelative } from '../lib/project/paths';
import type { Target } from '../lib/project/targets';
import { worksThroughTools } from '../lib/tools/loading';
import { manual, type Reason, withDetail } from '../lib/reason';
import { canCreateRequire, createRequire } from '../lib/rewrite/create-require';
import type { Editor } from '../lib/rewrite/editor';
import { toImport } from '../lib/rewrite/to-import';
import type { Loading, ModuleReference } from '../lib/syntax/references';
import { contains, isNamed, type Node, rangeOf, stringValue } from '../lib/syntax/tree';
import { JSON_NAME } from '../lib/text/hints';
import { directivesAbout } from './checks/directives';
import { canRequire, runsOnNode, whyNotJsonImport } from './checks/hoisting';
import { whyNotData } from './checks/json-content';
import { REASONS } from './checks/reasons';
import { isJsonForEveryTool, specifierToWrite } from './checks/specifiers';
import { isCastToOwnType, needsWiderCast } from './checks/types';
import { RUN_TIME_REASONS, whyNotReadEarlier } from './require-json.checks';

const UNDEFINED = {
  problem: '`require` is not defined in an ES module, so this JSON file has to be imported',
  problemIfWorking: 'This `require` works only through your tools, and could be an import',
};
const NO_FOLDER = {
  problem: '`__dirname` and `__filename` are not defined in an ES module, so this JSON file cannot be loaded',
  problemIfWorking: 'This load of a JSON file works only through your tools, and could be an import',
};
const REQUIRED = { problem: 'This `require` of JSON works, and could be an import' };
const READ = { problem: 'This read of a JSON file works, and could be an import' };

const COMPUTED_PATH = manual('computed-path', {
  message: 'its path is computed, and a static import needs a fixed one',
  advice: "use `import(path, { with: { type: 'json' } })`",
  example: "const pkg = require(join(process.cwd(), 'package.json'));",
});

const warning = (code: string, message: string): Reason => ({ code, kind: 'behaviour', message, advice: '' });
const GOT_REQUIRE = warning(
  'create-require',
  'a module now has a `require` from `createRequire`, since an import would be wrong there; it works only on Node, Deno and Bun',
);
const GOT_FOLDER = warning(
  'define-dirname',
  'a module now takes `__dirname` or `__filename` from `import.meta`, since an import could be wrong there; that needs Node 20.11',
);

export const requireJson: Transform = {
  name: 'require-json',
  description: 'Turns `require` of JSON, and `JSON.parse` of a file beside the module, into imports',
  summary: 'require → import',
  example: {
    before: "const require = createRequire(import.meta.url);\nconst data = require('./data.json');",
    after: "import data from './data.json' with { type: 'json' };",
  },
  reasons: Object.values({ ...REASONS, ...RUN_TIME_REASONS, COMPUTED_PATH }),
  find: (context) =>
    context.module
      .references()
      .filter(isCandidate)
      .flatMap((reference) => proposalFor(reference, context) ?? []),
};

function isCandidate(reference: ModuleReference): reference is Loading {
  const { form, specifier, isTypeOnly } = reference;
  if (form !== 'require' && form !== 'read' && form !== 'import-equals') return false;
  return !isTypeOnly && !/!|^[a-z][\w-]+:/.test(specifier.text);
}

function proposalFor(reference: Loading, context: Context): Proposal | undefined {
  const { node, form, specifier } = reference;
  if (specifier.isComputed) {
    const fixed = withFixedPath(reference, context);
    return (fixed && proposalFor(fixed, context)) ?? proposalForComputed(reference, context);
  }
  const target = context.file.resolveJson(specifier.text, 'require');
  if (!target || !isJsonForEveryTool(context, target)) return undefined;
  // In CommonJS, reading a file is no workaround for anything.
  if (context.kind() === 'commonjs')
    return form === 'read'
      ? undefined
      : { at: node, severity: 'note', ...REQUIRED, reasons: [commonJsReason(context)] };

  const written = specifierToWrite(context, reference, target);
  const lacksRequire = isUndefined(reference, context);
  const lacksFolder = folderVariablesIn(specifier.node, context).length > 0;
  // A read that works is held back in any case, so the rest of the package need not be searched.
  const atRunTime =
    form === 'read' && !lacksFolder ? [RUN_TIME_REASONS.read] : whyNotReadEarlier(context, reference, target);
  const from = form === 'require' && reference.isBare ? 'require' : 'run-time';
  return {
    at: node,
    severity: lacksRequire || lacksFolder ? 'error' : 'note',
    ...(lacksRequire ? UNDEFINED : lacksFolder ? NO_FOLDER : form === 'read' ? READ : REQUIRED),
    summary: form === 'read' ? 'read → import' : undefined,
    reasons: [...whyNotJsonImport(context, reference, target), ...atRunTime, written.reason],
    fix: { form: 'static', from, type: 'json', target, isCastToOwnType: isCastToOwnType(node) },
    // `require` would not make data of such a file either.
    workaround: () =>
      whyNotData(context, reference, target) ? undefined : withCommonJsGlobals(reference, context, target),
    rewrite(editor) {
      editor.take(directivesAbout('require', context.module, node));
      toImport(editor, reference, written.specifier, 'json');
      if (needsWiderCast(context, node, target)) editor.insert(rangeOf(node).end, ' as unknown');
    },
  };
}

/** A constant, or a path from the module's own folder, names one file as a string would. */
function withFixedPath(reference: Loading, { module, kind }: Context): Loading | undefined {
  const { node, specifier } = reference;
  const isPlainRequire = node.type === 'CallExpression' && isNamed(node.callee, 'require');
  if (!isPlainRequire || !JSON_NAME.test(module.text) || kind() !== 'esm') return undefined;
  const text = moduleRelativePath(module, specifier.node) ?? stringValue(soleValueOf(module, specifier.node));
  return text?.endsWith('.json') && isRelative(text)
    ? { ...reference, specifier: { ...specifier, text, isComputed: false } }
    : undefined;
}

/** It has no standard form, so it is a finding only where it fails. */
function proposalForComputed(reference: Loading, context: Context): Proposal | undefined {
  const { module, source } = context;
  const paths = JSON_NAME.test(module.text) ? possibleSpecifiersOf(module, reference.specifier.node) : [];
  if (!paths.some((path) => path.endsWith('.json')) || !isUndefined(reference, context)) return undefined;
  if (worksThroughTools(source, { form: 'static', from: 'require', type: 'json' })) return undefined;
  return {
    at: reference.node,
    severity: 'error',
    problem: '`require` is not defined in an ES module',
    reasons: [COMPUTED_PATH],
    workaround: () => withCommonJsGlobals(reference, context),
  };
}

/** Code that tests for `require`, or defines a global one, does not fail without it. */
function isUndefined(reference: Loading, { module, kind }: Context): boolean {
  return reference.form === 'require' && reference.isBare && kind() === 'esm' && !testsOrDefinesRequire(module);
}

/** Only CommonJS has the two, though a tool may put them in. */
function folderVariablesIn(code: Node, { module, kind }: Context): string[] {
  const isUsed = (name: string): boolean => module.scopes.globalReferences(name).some((use) => contains(code, use));
  return kind() === 'esm' ? FOLDER_VARIABLES.filter(isUsed) : [];
}

const FOLDER_VARIABLES = ['__dirname', '__filename'];

/** Any number of fixes may ask for it. */
const defineFolderVariables = weakMemo((editor: Editor): void => {
  for (const name of FOLDER_VARIABLES.filter((each) => editor.module.scopes.globalReferences(each).length > 0))
    editor.addStatement({ code: `const ${name} = import.meta.${name.slice('__'.length)}` });
});

const testsOrDefinesRequire = weakMemo(({ text }: AnalysedModule) =>
  /\btypeof require\b|\bglobal(?:This)?\.require\s*(?:\?\?|\|\|)?=[^=]/.test(text),
);

/** Gives the module what it lacks of `require`, `__dirname` and `__filename`. */
function withCommonJsGlobals(
  reference: Loading,
  context: Context,
  target: Target = {},
): (Alternative & { warning: Reason }) | undefined {
  if (!runsOnNode(context)) return undefined;
  if (!isUndefined(reference, context))
    return { rewrite: defineFolderVariables, summary: '__dirname defined', warning: GOT_FOLDER };
  if (!canRequire(context, target) || !canCreateRequire(context.module)) return undefined;
  const rewrite = (editor: Editor): void => {
    createRequire(editor);
    if (folderVariablesIn(reference.node, context).length > 0) defineFolderVariables(editor);
  };
  return { rewrite, summary: 'createRequire added', warning: GOT_REQUIRE };
}

/** It has a `detail` where the `require`s of JSON are not the file's only CommonJS. */
const commonJsReason = weakMemo(({ module, file }: Context): Reason => {
  const [other] = otherCommonJsIn(module, (specifier) => file.resolveJson(specifier, 'require') !== undefined);
  if (!other) return REASONS.commonJs;
  const advice = 'to make it an ES module, convert it with cjstoesm, and run again';
  return withDetail({ ...REASONS.commonJs, advice }, `it has other CommonJS too, such as \`${other.name}\``);
});
