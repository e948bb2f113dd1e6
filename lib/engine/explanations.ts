// Every reason that a finding can have, as `--explain` and the manual give it.
import { groupBy } from '../collections';
import { plainReasonOf } from '../jobs/reasons';
import type { DocumentedReason } from '../reason';
import { allTools } from '../tools';
import type { Fixes } from '../tools/core/change';
import { type Limit, titleOf, type Tool } from '../tools/core/tool';
import { PACKAGE_LIMITS } from '../tools/package-json';
import { BUNDLER_LIMITS } from '../tools/unknown';
import { FILE_REASONS } from './reasons';
import type { Transform } from './transform';

export interface DocumentedLimit extends DocumentedReason {
  /** The tool, with the versions and the setting that have the limit. */
  appliesTo: string;
  /** The fixes that it holds back. Nothing if it is only advice after a rewrite. */
  holdsBack?: string;
}

/** The reasons that lie in the code. */
export const codeReasons = (transforms: readonly Transform[]): DocumentedReason[] => [
  ...Object.values(FILE_REASONS),
  ...new Set(transforms.flatMap(({ reasons }) => reasons)),
];

/** The reasons that lie in the project's tools and settings. */
export function toolReasons(): DocumentedLimit[] {
  const limits = [
    ...allTools().flatMap((tool) => (tool.limits ?? []).map((limit) => documented(limit, titleOf(tool), tool))),
    ...BUNDLER_LIMITS.map((limit) => documented(limit, 'A bundler')),
    ...PACKAGE_LIMITS.map((limit) => documented({ ...limit, isAboutSetting: true }, '')),
  ];
  // A limit that several tools share is documented under the one that its code names.
  const isOfNamedTool = ({ code, appliesTo }: DocumentedLimit): boolean =>
    appliesTo.toLowerCase().startsWith(code.replace(/-.*/, ''));
  return [...groupBy(limits, ({ code }) => code).values()].flatMap(
    (same) => same.find(isOfNamedTool) ?? same.slice(0, 1),
  );
}

function documented(limit: Limit<never>, owner: string, tool?: Tool): DocumentedLimit {
  const reason = plainReasonOf(limit, limit.sample ?? '…', '', tool);
  const versioned = limit.versions === undefined ? owner : `${owner} \`${limit.versions}\``;
  return {
    ...reason,
    message: limit.isAboutSetting ? reason.message : `${owner} ${reason.message}`,
    example: exampleOf(limit.blocks ?? limit.advises),
    appliesTo: [versioned, limit.condition].filter(Boolean).join(': '),
    holdsBack: limit.blocks?.name,
  };
}

/** Code whose fix is among these. */
function exampleOf({ form, from = ['default'], type }: Fixes = { name: '' }): string {
  if (type === 'css') return "import sheet from 'css!./theme.css';";
  if (type === 'text') return "import notes from 'raw!./notes.txt';";
  if (form === 'dynamic') return "const { default: data } = await import('./data.json');";
  if (from.includes('default')) return "import data from './data.json';";
  if (from.includes('keys')) return "import { name } from './data.json';";
  if (from.includes('run-time')) return "const data = createRequire(import.meta.url)('./data.json');";
  return from.includes('prefix')
    ? "import data from 'json!./data.json';"
    : "import data from './data.json' assert { type: 'json' };";
}
