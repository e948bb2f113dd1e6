import type { AnalysedModule } from '../../lib/analysis/module';
import { namespaceUsesOf } from '../../lib/analysis/namespace-uses';
import { possibleSpecifiersOf } from '../../lib/analysis/strings';
import type { Context, Proposal } from '../../lib/engine/transform';
import { weakMemo } from '../../lib/memo';
import { isModule } from '../../lib/project/paths';
import { RESOLUTIONS } from '../../lib/project/resolve';
import type { Target } from '../../lib/project/targets';
import { worksThroughTools } from '../../lib/tools/loading';
import { namedSpecifiersOf } from '../../lib/syntax/imported-names';
import { type EsmReference, isEsmReference, type ModuleReference } from '../../lib/syntax/references';
import { COMPUTED } from '../../lib/syntax/specifier';
import { JSON_NAME } from '../../lib/text/hints';
import type { Fix } from '../../lib/tools/fix';
import { emitterOf } from '../../lib/tools/near';
import { whyNotData } from './json-content';
import { REASONS, type Reasons } from './reasons';
import { isJsonForEveryTool, specifierToWrite } from './specifiers';

/** An import, a re-export or an `import()` that loads JSON as a module, every time that it runs. */
export interface JsonModule {
  reference: EsmReference;
  target: Target;
  /** The specifier that it has once it is fixed. */
  specifier: string;
  hasAttribute: boolean;
  /** Why giving it the attribute is unsafe, whatever else is done to it. */
  reasons(): Reasons;
}

/** Only a bundler knows what a query, a fragment, a loader or a scheme such as Parcel's `url:` loads. */
const FOR_BUNDLER = /[?!]|.#|^(?!(?:file|https?|npm|jsr|data):)[a-z][\w-]+:/;

/** A module's imports, re-exports and `import()`s that have to do with JSON. */
export const jsonImportsIn = weakMemo((context: Context) => {
  const always: JsonModule[] = [];
  /** With no attribute, they lead to JSON in some cases, and to a script in others. */
  const sometimes: EsmReference[] = [];
  /** They ask for JSON, and lead to a script. */
  const scripts: EsmReference[] = [];
  for (const reference of context.module.references().filter(isEsmReference)) {
    if (!mayBeJson(reference, context)) continue;
    const { text, isComputed } = reference.specifier;
    const { type, isEmpty, clauses } = reference.attributes;
    const targets = isComputed ? computedTargets(reference, context) : targetsOf(text, context);
    const isEverJson = targets.some(Boolean);
    if (isEverJson && !targets.includes(undefined)) {
      const only = targets.length === 1 ? targets[0] : undefined;
      const target = only && !isComputed ? only : { path: only?.path, specifier: text };
      if (target.specifier !== undefined) always.push(jsonModuleOf(reference, target, context));
    } else if (type !== 'json') {
      if (isEverJson && isEmpty) sometimes.push(reference);
    } else if (!isScript(reference, context)) {
      always.push(jsonModuleOf(reference, { specifier: text }, context));
    } else if (!isEverJson && clauses.every(({ keyword }) => keyword === 'with')) {
      scripts.push(reference);
    }
  }
  return { always, sometimes, scripts };
});

function jsonModuleOf(reference: EsmReference, target: Target, context: Context): JsonModule {
  const hasAttribute = reference.attributes.type === 'json';
  const { specifier, reason } = specifierToWrite(context, reference, target);
  const reasons = (): Reasons => [reason, !hasAttribute && whyNotData(context, reference, target)];
  return { reference, target, specifier, hasAttribute, reasons };
}

function mayBeJson(reference: EsmReference, context: Context): boolean {
  const { attributes, specifier, node, isTypeOnly } = reference;
  if (isTypeOnly || ('phase' in node && node.phase === 'source') || FOR_BUNDLER.test(specifier.text)) return false;
  return attributes.type === 'json' || attributes.isEmpty || hasWrongType(reference, context);
}

/** Any file can be text or bytes. Another type is a tool's own, where a tool loads the file. */
function hasWrongType(reference: EsmReference, { file, source }: Context): boolean {
  const { type = 'json', clauses } = reference.attributes;
  if (/^(?:json|text|bytes)$/.test(type) || clauses.length !== 1 || clauses[0]?.brace === undefined) return false;
  const isJson = reference.specifier.text.endsWith('.json') && file.resolveJson(reference.specifier.text, 'import');
  return Boolean(isJson) && !worksThroughTools(source, { ...shapeOf(reference), from: 'default', type });
}

function isScript({ specifier: { text, isComputed } }: EsmReference, { file }: Context): boolean {
  return !isComputed && !text.endsWith('.json') && isModule(file.resolve(text, RESOLUTIONS.bundler) ?? text);
}

/** The files that a specifier can lead to. `undefined` is a script. */
function targetsOf(specifier: string, context: Context): (Target | undefined)[] {
  const target = context.file.resolveJson(specifier, 'import');
  return target && !isJsonForEveryTool(context, target) ? [target, undefined] : [target];
}

const namesJson = weakMemo(({ text }: AnalysedModule) => JSON_NAME.test(text));

/** A possible value of a computed specifier counts as JSON only if it ends in `.json`. */
function computedTargets({ specifier }: EsmReference, context: Context): (Target | undefined)[] {
  const { module } = context;
  return (namesJson(module) ? possibleSpecifiersOf(module, specifier.node) : []).flatMap((text) => {
    if (!text.endsWith('.json') || FOR_BUNDLER.test(text)) return [undefined];
    return text.includes(COMPUTED) ? [{ specifier: text }] : targetsOf(text, context);
  });
}

/** Whether the code needs no more than a standard JSON module has: its default export. */
export function needsOnlyDefault(module: AnalysedModule, reference: EsmReference): boolean {
  if (reference.node.type === 'ExportAllDeclaration' || namedSpecifiersOf(reference).length > 0) return false;
  const { keys, escapes } = namespaceUsesOf(module, reference);
  return keys.length === 0 && !escapes;
}

/** What the reference is once it is fixed. Vite expands a template that names its folder, unless a comment says not to. */
export function shapeOf(
  { form, node, specifier }: ModuleReference,
  module?: AnalysedModule,
): Pick<Fix, 'form' | 'isTemplate'> {
  if (form !== 'dynamic') return { form: 'static' };
  const isTemplate =
    specifier.isComputed &&
    specifier.node.type === 'TemplateLiteral' &&
    /^(?:\.\.?\/)+[^./][^/]*\//.test(specifier.text.split(COMPUTED)[0] ?? '') &&
    !module?.sourceOf(node).includes('@vite-ignore');
  return { form, isTemplate };
}

/** Whether the reference is a `require` by the time that it runs. */
export function compilesToRequire({ source, kind }: Context, reference: EsmReference): boolean {
  if (kind() !== 'commonjs') return false;
  return reference.form !== 'dynamic' || emitterOf(source)?.keepsImportCalls() === false;
}

export function commonJsNote({ specifier }: EsmReference, fix: Fix | undefined): Proposal {
  const problem = 'This JSON import works, since it compiles to `require`';
  return { at: specifier.node, severity: 'note', problem, reasons: [REASONS.commonJs], fix };
}
