// Every reason that a finding can have, as `--explain` and the manual give it.
import { groupBy } from '../collections';
import type { DocumentedReason, Reason } from '../reason';
import { BUILD_RULES, rulesOf } from '../tools/columns';
import { PACKAGE_RULES } from '../tools/package-rules';
import { plainReasonOf } from '../tools/reasons';
import { titleOf, TOOLS } from '../tools/table';
import type { Rule } from '../tools/tool';
import { unknownTool } from '../tools/unknown';
import { FILE_REASONS } from './reasons';
import type { Transform } from './transform';

interface DocumentedRule extends Reason {
  /** The tool, with the versions that have the rule. Empty for one of the package. */
  appliesTo: string;
  /** It holds nothing back, and is said after a rewrite. */
  isWarning: boolean;
}

/** The reasons that lie in the code. */
export const codeReasons = (transforms: readonly Transform[]): DocumentedReason[] => [
  ...Object.values(FILE_REASONS),
  ...new Set(transforms.flatMap(({ reasons }) => reasons)),
];

/** The reasons that lie in the project's tools and settings. */
export function toolReasons(): DocumentedRule[] {
  const tools = [unknownTool('a program that the table lacks', true), ...TOOLS];
  const rules = [
    ...tools.flatMap((tool) => rulesOf(tool).map((rule) => documented(rule, titleOf(tool)))),
    ...BUILD_RULES.map((rule) => documented(rule, rule.inBundle ? 'a bundler' : 'a transpiler')),
    ...PACKAGE_RULES.map((rule) => documented(rule, '')),
  ];
  // A rule that several tools share is documented under the one that its code names.
  const isOfNamedTool = ({ code, appliesTo }: DocumentedRule): boolean =>
    appliesTo.toLowerCase().startsWith(code.replace(/-.*/, ''));
  return [...groupBy(rules, ({ code }) => code).values()].flatMap(
    (same) => same.find(isOfNamedTool) ?? same.slice(0, 1),
  );
}

function documented(rule: Rule<never>, tool: string): DocumentedRule {
  return {
    ...plainReasonOf(rule, tool, '…', ''),
    // These rules name their doubt only once they are asked about a real tool.
    doubt: rule.code.startsWith('unknown-') ? tool : undefined,
    appliesTo: rule.versions === undefined ? tool : `${tool} \`${rule.versions}\``,
    isWarning: rule.effect === 'warn',
  };
}
