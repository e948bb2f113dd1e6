// What ESLint's import plugin adds to what ESLint reads, and objects to.
import { Unknown } from '../analysis/constant-values';
import type { SourceFile } from './core/source-file';
import type { ToolRun } from './core/tool';
import { isOff, namesIn, ruleIn, sectionsFor } from './eslint-config';

const IMPORT_PLUGINS = ['eslint-plugin-import', 'eslint-plugin-import-x', 'eslint-plugin-i'];
const PRESET =
  /^plugin:import\/(?:recommended|errors|warnings)$|plugin-import\.flatConfigs\.(?:recommended|errors|warnings)$/;
const PARSING_RULES = ['default', 'named', 'namespace', 'no-named-as-default', 'no-named-as-default-member'];

export const hasImportPlugin = ({ project, manifest, declares }: ToolRun): boolean =>
  declares(...IMPORT_PLUGINS) || IMPORT_PLUGINS.some((name) => project.packages.find(manifest, name));

/** Whether `import/extensions` may be on, and may forbid `.json`. A preset that cannot be read may turn it on. */
export function mayForbidExtension(file: SourceFile, run: ToolRun): boolean {
  if (!hasImportPlugin(run)) return false;
  const sections = sectionsFor(file, run);
  const rule = ruleIn(sections, 'import/extensions', 'import-x/extensions');
  if (!rule) return sections.length === 0 || sections.some((section) => namesIn(section).length > 0);
  const [level, mode] = rule.items().map(({ value }) => value);
  const forJson = rule.get('json').strings()[0] ?? rule.get('pattern', 'json').strings()[0] ?? mode;
  return !isOff(level) && forJson !== 'always' && forJson !== 'ignorePackages';
}

/** Some of its rules parse the packages that a file imports, with that file's parser and settings. */
export function parsesPackages(file: SourceFile, run: ToolRun): boolean {
  if (!hasImportPlugin(run)) return false;
  const sections = sectionsFor(file, run);
  const ignored = sections.map((section) => section.get('settings', 'import/ignore')).findLast((each) => each.isSet());
  if (ignored?.mentions(/node_modules/)) return false;
  const hasPreset = sections.some(({ value }) =>
    PRESET.test(value instanceof Unknown ? value.name : typeof value === 'string' ? value : ''),
  );
  return PARSING_RULES.some((name) => {
    const rule = ruleIn(sections, `import/${name}`);
    return rule ? !isOff(rule.items()[0]?.value) : hasPreset;
  });
}
