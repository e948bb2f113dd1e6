// The rules that follow from the columns of a row.
import { memo } from '../memo';
import { cannotParse, keepsUnusedKeys } from './common-rules';
import { ADDED, ANY, type FixPattern } from './fix';
import type { Rule, Support, Tool, ToolUse } from './tool';

export type Feature = 'with' | 'importOptions' | 'css' | 'text';

const FEATURES: Record<Feature, { code: string; title: string; on: FixPattern }> = {
  with: { code: 'with', title: '`with`', on: { form: 'static' } },
  importOptions: { code: 'import-options', title: 'a second argument in `import()`', on: { form: 'dynamic' } },
  css: { code: 'css', title: "`type: 'css'`", on: { from: ADDED, type: 'css' } },
  text: { code: 'text', title: "`type: 'text'`", on: { from: ADDED, type: 'text' } },
};

/** Nothing where the tools that it wraps, or its rules, answer. */
export function supportOf(tool: Tool, feature: Feature): Support | undefined {
  if (feature === 'with' || feature === 'importOptions') return tool[feature] ?? tool.with;
  const loadsFiles = tool.kind === 'bundler' ? !tool.wraps : ['runtime', 'runner', 'test-runner'].includes(tool.kind);
  return tool[feature] ?? (loadsFiles ? false : undefined);
}

/** Every tool parses the attribute. Only the one that loads the file has to know its type. */
function decidesOn(feature: Feature, { wrapper, kind }: ToolUse): boolean {
  if (feature === 'with' || feature === 'importOptions') return true;
  if (kind === 'transpiler' || kind === 'checker') return false;
  return !wrapper || (supportOf(wrapper.tool, feature) === undefined && decidesOn(feature, wrapper));
}

function adviceWithout(feature: Feature, { textForms }: Tool): string {
  if (feature === 'with') return 'replace it with a tool that does';
  if (feature === 'importOptions') return 'use a static import there';
  const text = textForms ? `import its text as in '${textForms[feature]}'` : 'read its text with `fs` or `fetch`';
  return feature === 'css' ? `${text}, and pass that to \`replaceSync\`` : text;
}

/** What nobody has measured is a doubt, and never holds a repair. */
export function doubtOn(code: string, title: string, on: FixPattern, applies?: (use: ToolUse) => boolean): Rule {
  return {
    code: `unknown-${code}`,
    kind: 'behaviour',
    on,
    repairs: ANY,
    when: ({ use }) => (applies?.(use) ?? true) && { text: use.source, doubt: use.tool.package },
    message: (tool, source) => `${tool}, from ${source}, may read this file, and is not known to take ${title}`,
    advice: 'let --verify try it with your own checks',
  };
}

function ruleFor(tool: Tool, feature: Feature): Rule | undefined {
  const { title, on, code: suffix } = FEATURES[feature];
  const support = supportOf(tool, feature);
  if (support === undefined || support === true) return undefined;
  if (support === 'unknown') return doubtOn(suffix, title, on, (use) => decidesOn(feature, use));

  const prefix = tool.codes ?? tool.package;
  const lacking: Rule = {
    code: `${prefix}-${suffix}`,
    on,
    when: ({ use }) => decidesOn(feature, use),
    message: (name) => `${name} does not take ${title}`,
    advice: adviceWithout(feature, tool),
  };
  if (support === false) return lacking;
  const first = support.slice('>='.length);
  const isShared = tool.importOptions === undefined;
  if (feature === 'with') return cannotParse(`${prefix}-version`, first, isShared ? {} : { on });
  if (feature === 'importOptions' && isShared) return undefined;
  return { ...lacking, versions: `<${first}`, advice: { upgrade: first } };
}

function unusedKeysRuleOf({ dropsUnusedKeys = true, codes, package: name }: Tool): Rule | undefined {
  if (dropsUnusedKeys === true) return undefined;
  const first = dropsUnusedKeys && /^>=(.+)/.exec(dropsUnusedKeys)?.[1];
  return keepsUnusedKeys(
    `${codes ?? name}-unused-keys`,
    first ? { versions: `<${first}`, advice: { upgrade: first } } : {},
  );
}

/** A `require` that a build leaves alone finds its file at run time, where an import gives the build a new input. */
const RUN_TIME = { kind: 'behaviour', on: { from: ['run-time'] } } satisfies Partial<Rule>;

export const BUILD_RULES: Rule[] = [
  {
    ...RUN_TIME,
    code: 'read-at-run-time',
    inBundle: true,
    when: ({ use }) => !use.wrapper,
    message: (tool) =>
      `${tool} may bundle this file, and would then copy in the JSON that the code now reads at run time`,
    advice: 'if the JSON does not change after the build, and holds nothing private, use --unsafe',
  },
  {
    ...RUN_TIME,
    code: 'transpiled-require',
    repairs: ANY,
    when: ({ use }) => use.kind === 'transpiler' && !use.wrapper && use.command !== undefined,
    message: (tool) => `${tool} may compile this file, and its output may not load the JSON by an import`,
    advice: 'use --unsafe, and then run what it builds',
  },
];

/** Those of its columns, and its own. */
export const rulesOf = memo((tool: Tool): Rule[] => [
  ...(Object.keys(FEATURES) as Feature[]).flatMap((feature) => ruleFor(tool, feature) ?? []),
  ...[unusedKeysRuleOf(tool) ?? []].flat(),
  ...(tool.rules ?? []),
]);
