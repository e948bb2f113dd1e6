// Every reason that a finding can have, as `--explain` and the manual give it.
import { groupBy } from '../collections';
import { plainReasonOf } from '../readers/reasons';
import type { DocumentedReason } from '../reason';
import { allTools } from '../old-tools';
import { READ_AT_RUN_TIME } from '../old-tools/core/common-limits';
import { FIX_KINDS, type FixKind } from '../old-tools/core/fix';
import { limitsOf } from '../old-tools/core/supports';
import type { Limit } from '../old-tools/core/tool';
import { titleOf } from '../old-tools/core/tool-run';
import { PACKAGE_LIMITS } from '../old-tools/package-json';
import { FILE_REASONS } from './reasons';
import type { Transform } from './transform';

export interface DocumentedLimit extends DocumentedReason {
  /** The tool, with the versions that have the limit. Empty for one of the package. */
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
    ...allTools().flatMap((tool) => limitsOf(tool).map((limit) => documented(limit, titleOf(tool)))),
    documented(READ_AT_RUN_TIME, 'a bundler'),
    ...PACKAGE_LIMITS.map((limit) => documented(limit, '')),
  ];
  // A limit that several tools share is documented under the one that its code names.
  const isOfNamedTool = ({ code, appliesTo }: DocumentedLimit): boolean =>
    appliesTo.toLowerCase().startsWith(code.replace(/-.*/, ''));
  return [...groupBy(limits, ({ code }) => code).values()].flatMap(
    (same) => same.find(isOfNamedTool) ?? same.slice(0, 1),
  );
}

function documented(limit: Limit<never>, tool: string): DocumentedLimit {
  const kinds = Object.keys(limit.effects) as FixKind[];
  const held = kinds.filter((kind) => limit.effects[kind] !== 'warn');
  return {
    ...plainReasonOf(limit, tool, '…', ''),
    isManual: Object.values(limit.effects).includes('no-fix'),
    example: EXAMPLES[kinds[0] as FixKind] ?? "import data from './data.json';",
    appliesTo: limit.versions === undefined ? tool : `${tool} \`${limit.versions}\``,
    holdsBack: held.map((kind) => FIX_KINDS[kind].title).join(', ') || undefined,
  };
}

const SWAP = "import data from './data.json' assert { type: 'json' };";
const NAMED = "import { name } from './data.json';";
const REQUIRE = "const data = createRequire(import.meta.url)('./data.json');";

/** Code whose fix is of a kind, where that is no plain import of JSON. */
const EXAMPLES: Partial<Record<FixKind, string>> = {
  dynamic: "const { default: data } = await import('./data.json');",
  swap: SWAP,
  'static-swap': SWAP,
  css: "import sheet from 'css!./theme.css';",
  text: "import notes from 'raw!./notes.txt';",
  prefix: "import data from 'json!./data.json';",
  named: NAMED,
  'new-default': NAMED,
  require: REQUIRE,
  'run-time': REQUIRE,
  'new-json-file': REQUIRE,
};
