// Rollup's plugin for JSON, its own config, and what it prints for an external import.
import { isWithin } from '../../project/package';
import { isTypeScript } from '../../project/paths';
import { importsPackage, PRINTS_ASSERT, undoesAttribute } from '../common-rules';
import { ADDED, REQUIRED } from '../fix';
import type { Rule, RuleContext, ToolUse } from '../tool';

/** From 3, Node loads a JavaScript config unless a flag says otherwise. */
export function rollupConfigLoader(path: string, use: ToolUse): string | undefined {
  if (isTypeScript(path) || use.args.has('bundleConfigAsCjs', 'configPlugin')) return undefined;
  return path.endsWith('.js') && isWithin(use.package, '<3') !== false ? undefined : 'node';
}

/** Only a plugin gives an ES module `require`, under Rollup and under Vite. */
export const hasRequirePlugin = ({ config }: ToolUse): boolean =>
  config().sets('transformMixedEsModules', true) || config().mentions(/vite-plugin-(?:commonjs|require)/);

/** A wrapper sets its Rollup up itself. */
const lacksJsonPlugin = ({ wrapper, declares }: ToolUse): boolean =>
  !wrapper && !declares('@rollup/plugin-json', 'rollup-plugin-json', 'vite');

function oldJsonPluginOf({ wrapper, project, manifest }: ToolUse): string | false {
  const plugin = wrapper ? undefined : project.packages.find(manifest, '@rollup/plugin-json');
  return plugin !== undefined && isWithin(plugin, '<6.2') !== false && plugin.version;
}

export function formatsOf({ args, config }: ToolUse): string[] {
  return [...args.all('f', 'format'), ...(config().get('output', 'format').allStrings() ?? ['es'])];
}

/** JSON that is bundled in is not printed. With no plugin, an import that works today is an external one. */
function isPrinted(context: RuleContext): boolean {
  const { use, fix } = context;
  if (use.wrapper || !(importsPackage(context) || (fix.from === 'assert' && lacksJsonPlugin(use)))) return false;
  const formats = formatsOf(use);
  return formats.length === 0 || formats.some((format) => /^(?:es|esm|module)$/.test(format));
}

const printsWith = ({ args, config }: ToolUse): boolean =>
  args.last('importAttributesKey') === 'with' || config().sets('importAttributesKey', 'with');

const EXTERNAL_ASSERT = {
  inBundle: true,
  when: (context) => isPrinted(context) && !printsWith(context.use),
  message: (tool) => `${tool} prints \`assert\` again on external imports`,
} satisfies Partial<Rule>;

export const ROLLUP_RULES: Rule[] = [
  {
    code: 'rollup-no-json-plugin',
    on: { from: REQUIRED },
    inBundle: true,
    when: ({ use }) => lacksJsonPlugin(use),
    message: (tool) => `${tool} cannot import JSON without a plugin`,
    advice: 'add @rollup/plugin-json to its plugins',
  },
  {
    code: 'rollup-json-plugin-version',
    on: { from: ADDED, type: 'json' },
    versions: '>=5',
    inBundle: true,
    when: ({ use }) => oldJsonPluginOf(use),
    message: (tool, version) =>
      `${tool} gives an import with an attribute an id that @rollup/plugin-json ${version} does not know`,
    advice: { package: '@rollup/plugin-json', upgrade: '6.2.0' },
  },
  {
    ...PRINTS_ASSERT,
    code: 'rollup-typescript-config',
    versions: '>=3 <5',
    when: ({ use: { wrapper, role, args }, file }) =>
      !wrapper && role === 'config' && file.isTypeScript && !args.has('configImportAttributesKey', 'bundleConfigAsCjs'),
    message: (tool) => `${tool} prints its config again with \`assert\``,
    advice: { edit: 'run Rollup 4 with `--configImportAttributesKey with`' },
  },
  undoesAttribute({
    ...EXTERNAL_ASSERT,
    code: 'rollup-prints-assert',
    versions: '>=3.22.1 <4.15',
    advice: "upgrade Rollup to 4.15 or later, and set `output.importAttributesKey: 'with'`",
  }),
  undoesAttribute({
    ...EXTERNAL_ASSERT,
    code: 'rollup-attributes-key',
    versions: '>=4.15 <5',
    advice: { edit: "set `output.importAttributesKey: 'with'`" },
  }),
  undoesAttribute({
    code: 'rollup-dynamic-assert',
    on: { form: 'dynamic' },
    versions: '>=3.22.1 <4.33',
    inBundle: true,
    when: isPrinted,
    message: (tool) => `${tool} prints \`assert\` in an external \`import()\`, whatever its options say`,
    advice: { upgrade: '4.33.0' },
  }),
];
