// The features that every tool answers for, and the limits that follow from its answers.
import { memo } from '../../memo';
import type { FixKind } from './fix';
import type { Feature, Limit, Setup, Support, Supports, Tool, ToolRun, ToolUse } from './tool';

export const AS_WRAPPED: Supports = {
  with: 'as-wrapped',
  'import-options': 'as-wrapped',
  css: 'as-wrapped',
  text: 'as-wrapped',
};

/** For a tool that reads an attribute, and leaves it to others to load the file. */
export const onlyParses = (support: Support): Supports => ({
  with: support,
  'import-options': support,
  css: true,
  text: true,
});

/** For a tool that loads what is imported, and knows no type but JSON. */
export const onlyJson = (support: Support): Supports => ({
  with: support,
  'import-options': support,
  css: false,
  text: false,
});

const FEATURES: Record<Feature, { title: string; kind: FixKind; otherwise: string }> = {
  with: { title: '`with`', kind: 'static', otherwise: 'replace it with a tool that does' },
  'import-options': {
    title: 'a second argument in `import()`',
    kind: 'dynamic',
    otherwise: 'use static imports there',
  },
  css: { title: "`type: 'css'`", kind: 'css', otherwise: 'import the file in the way that this tool has for CSS' },
  text: { title: "`type: 'text'`", kind: 'text', otherwise: 'import the file in the way that this tool has for text' },
};

/** The tool does not take a feature. */
export function lacks(code: string, feature: Feature, rest?: Partial<Limit>): Limit {
  const { title, kind, otherwise } = FEATURES[feature];
  return {
    code,
    effects: { [kind]: 'hold' },
    message: (tool) => `${tool} does not take ${title}`,
    cure: { advice: otherwise },
    ...rest,
  };
}

/** The tool cannot parse `with`, static or dynamic, before a version. */
export function cannotParse(code: string, before: string, rest?: Partial<Limit>): Limit {
  const message = (tool: string): string => `${tool} cannot parse \`with\``;
  return { code, versions: `<${before}`, effects: { attribute: 'hold' }, message, cure: { upgrade: before }, ...rest };
}

function unmeasured(feature: Feature): Limit {
  const { title, kind } = FEATURES[feature];
  return {
    code: `unknown-${feature}`,
    kind: 'behaviour',
    // An import of JSON that fails has nothing to lose, whereas another type could fail the whole build.
    effects: { [kind]: feature === 'css' || feature === 'text' ? 'hold' : 'hold-if-working' },
    message: (tool) => `${tool} is not known to take ${title}`,
    cure: { advice: 'try --unsafe with --verify' },
  };
}

/** Every tool parses the attribute. Only the one that loads the file has to know its type. */
function decidesOn(feature: Feature, use: ToolUse, run: ToolRun): boolean {
  if (feature === 'with' || feature === 'import-options') return true;
  if (!use.wrapper) return run.stage !== 'build' || use.bundles;
  return use.bundles && use.wrapper.tool.supports[feature] === 'as-wrapped' && decidesOn(feature, use.wrapper, run);
}

function limitFor({ supports, package: name, codes = name }: Tool, feature: Feature): Limit | undefined {
  const support = supports[feature];
  const inSetup = ({ use, run }: Setup): boolean => decidesOn(feature, use, run);
  if (support === 'unknown') return { ...unmeasured(feature), inSetup };
  if (support === false) return lacks(`${codes}-${feature}`, feature, { inSetup });
  if (support === true || !support.startsWith('>=')) return undefined;

  const first = support.slice('>='.length);
  const isShared = supports.with === supports['import-options'];
  if (feature === 'with')
    return cannotParse(`${codes}-version`, first, isShared ? {} : { effects: { static: 'hold' } });
  if (feature === 'import-options' && isShared) return undefined;
  return lacks(`${codes}-${feature}`, feature, { inSetup, versions: `<${first}`, cure: { upgrade: first } });
}

/** Those that follow from what it supports, and its own. */
export const limitsOf = memo((tool: Tool): Limit[] => [
  ...(Object.keys(FEATURES) as Feature[]).flatMap((feature) => limitFor(tool, feature) ?? []),
  ...(tool.limits ?? []),
]);

/** It gives text for other files, and has its own way with a style sheet. */
export const lacksTextOfCss = (code: string, rest?: Partial<Limit>): Limit =>
  lacks(code, 'text', {
    when: ({ fix }) => fix.target?.specifier?.endsWith('.css'),
    message: (tool) => `${tool} does not take \`type: 'text'\` on a \`.css\` file`,
    ...rest,
  });
