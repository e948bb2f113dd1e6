// Vite's dev server, and what its build prints for an external import.
import { isWithin } from '../../project/package';
import { dropsAttribute, importsPackage, undoesAttribute } from '../common-rules';
import type { Rule, RuleContext, ToolUse } from '../tool';

export const viteConfigLoader = (_: string, { args }: ToolUse): string | undefined =>
  args.last('configLoader') === 'native' ? 'node' : undefined;

/** Vitest's browser mode is that server too. */
function hasDevServer({ kind, role, args, config }: ToolUse): boolean {
  if (kind !== 'test-runner' || role) return kind === 'bundler';
  const modes = config().objectsWith('browser');
  return args.has('browser', 'browser.enabled') || modes.some((each) => each.get('browser', 'enabled').isSet());
}

function dropsExternalAttribute(context: RuleContext): boolean {
  const { use, fix } = context;
  const build = use.config().get('build');
  const leavesPackages = use.args.has('ssr') || build.get('ssr').isStated() || build.objectsWith('external').length > 0;
  return leavesPackages && importsPackage(context) && (fix.form === 'static' || isWithin(use.package, '<8') !== false);
}

export const VITE_RULES: Rule[] = [
  {
    code: 'vite-import-options',
    on: { form: 'dynamic' },
    when: ({ fix, use }) => hasDevServer(use) && !(fix.isTemplate && isWithin(use.package, '>=8.1') === true),
    message: (tool) => `${tool} fails on \`with\` in \`import()\` in its dev server`,
    advice: 'use a static import there',
  },
  undoesAttribute({
    code: 'vite-drops-attribute',
    on: {},
    inBundle: true,
    when: dropsExternalAttribute,
    message: dropsAttribute,
    advice: 'let Vite bundle the JSON file, or read it with `createRequire`',
  }),
  undoesAttribute({
    code: 'vite-config-drops-attribute',
    versions: '>=5 <5.4',
    when: (context) => context.use.role === 'config' && importsPackage(context),
    message: (tool) => `${tool} drops the attribute where its config imports the JSON of a package`,
    advice: { upgrade: '5.4.0' },
  }),
];
