import type { Change, Constraint, Subject } from './constraint';
import { displayPath } from '../project/paths';

type Row = (subject: Subject) => Constraint | undefined | false | '';

const everything = (): boolean => true;
const adds = ({ from }: Change): boolean => from !== 'assert';
const isStatic = ({ form }: Change): boolean => form === 'static';
const replacesWorkingCode = (change: Change): boolean => change.worksToday && isStatic(change);

const MDX_COMPILERS = /mdx|^@docusaurus\/|storybook|^nextra$|^@astrojs\/starlight$/;
const BABEL_CONFIG = /^(?:\.babelrc|babel\.config\.)/;

/** Limits and advice. The tests reproduce each failure with the real tool. */
const ROWS: Row[] = [
  ({ tools }) => {
    const engines = tools.enginesAdmitting('<18.20.0 || >=20.0.0 <20.10.0');
    const admitsOld = tools.enginesAdmitting('<18.0.0') !== undefined;
    return (
      engines && {
        cause: `\`engines\` admits a Node ${admitsOld ? 'before 18' : 'that cannot parse `with`'}`,
        remedy: 'raise `engines.node` to at least "^18.20.0 || >=20.10.0"',
        blocks: ({ worksToday }) => admitsOld && worksToday,
        alsoAdvises: true,
      }
    );
  },
  ({ tools, compilers, isTypeScript }) => {
    const typescript = isTypeScript || compilers.length > 0 ? tools.find('typescript') : undefined;
    return (
      typescript?.isBelow('5.3.0') && {
        cause: `${typescript.label} cannot parse \`with\``,
        remedy: 'upgrade TypeScript to 5.3 or later',
        blocks: everything,
      }
    );
  },
  ({ compilers }) => {
    const compiler = compilers.find(({ module }) => !/^(?:esnext|preserve|node(?:next|1[89]|[2-9]\d))$/.test(module));
    return (
      compiler && {
        cause: `\`module\` is ${compiler.module} in ${displayPath(compiler.tsconfig.path)}, which rejects import attributes`,
        remedy: 'set `module` to esnext, nodenext or preserve',
        // `assert` is rejected there as well, so respelling it breaks nothing.
        blocks: (change) => adds(change) && (isStatic(change) || compiler.module !== 'node16'),
      }
    );
  },
  ({ compilers }) => {
    const compiler = compilers.find(({ allowsDefaultImport }) => !allowsDefaultImport);
    return (
      compiler && {
        cause: `${displayPath(compiler.tsconfig.path)} allows no default import of JSON`,
        remedy: 'set `esModuleInterop` or `allowSyntheticDefaultImports`',
        blocks: ({ from }) => from !== 'assert' && from !== 'default' && from !== 'prefix',
      }
    );
  },
  ({ compilers }) =>
    compilers.length > 0 && {
      cause: 'TypeScript has no type for a `.css` import',
      remedy:
        "add `declare module '*.css' { const sheet: CSSStyleSheet; export default sheet; }` to a declaration file",
      blocks: ({ type }) => type === 'css' && !compilers.every((compiler) => compiler.declaresCss()),
    },
  ({ tools, compilers, isTypeScript, isBuilt }) =>
    isTypeScript &&
    isBuilt &&
    tools.declares('ts-jest') &&
    !compilers.some(({ tsconfig }) => tsconfig.config.compilerOptions?.isolatedModules) &&
    !/useESM|-esm|Esm\w*Preset|isolatedModules|diagnostics/.test(tools.configText(/^jest\.config\./, 'jest')) && {
      cause: 'ts-jest compiles to CommonJS, where TypeScript rejects import attributes',
      remedy: "set `isolatedModules` in the tsconfig, or ts-jest's `useESM`",
      blocks: adds,
    },
  ({ tools, isBuilt }) => {
    const webpack = isBuilt ? tools.find('webpack', 'react-scripts', '@vue/cli-service') : undefined;
    return (
      webpack?.isBelow('5.0.0') && {
        cause: `${webpack.label} cannot parse import attributes`,
        remedy: 'upgrade to webpack 5',
        blocks: everything,
      }
    );
  },
  ({ tools }) =>
    tools.declares('style-loader') && {
      cause: "a style-loader rule would also match an import with `type: 'css'`, and make it undefined",
      remedy: "give that rule `with: { type: { not: 'css' } }`, turn on `experiments.css`, then use --unsafe",
      blocks: ({ type }) => type === 'css',
    },
  ({ tools, isBuilt }) =>
    isBuilt &&
    tools.declares('vite', 'astro', 'nuxt', '@sveltejs/kit') && {
      cause: "Vite's dev server fails on `with` in `import()`",
      remedy: 'leave these calls, or use static imports',
      blocks: ({ form }) => form === 'dynamic',
      isHealthy: true,
    },
  ({ tools, extension }) => {
    const svelte = extension === '.svelte' ? tools.find('svelte') : undefined;
    return (
      svelte?.isBelow('5.33.17') && {
        cause: `${svelte.label} cannot parse import attributes`,
        remedy: 'upgrade Svelte to 5.33.17 or later',
        blocks: adds,
        isHealthy: true,
      }
    );
  },
  ({ tools, extension }) =>
    extension === '.mdx' &&
    tools.declaresLike(MDX_COMPILERS) && {
      cause: 'the MDX 3 compiler cannot parse import attributes',
      remedy: 'leave these imports to the bundler',
      blocks: adds,
      isHealthy: true,
    },
  ({ tools, isBuilt }) => {
    const babel = isBuilt ? tools.find('@babel/core', 'jest', 'babel-jest', 'babel-loader', '@babel/cli') : undefined;
    if (!babel?.isBelow('7.26.0')) return undefined;
    // preset-env brings the syntax plugin along.
    const hasPlugin =
      /env\b|syntax-import-a/.test(tools.configText(BABEL_CONFIG, 'babel')) || tools.declares('@babel/preset-env');
    return (
      (babel.isBelow('7.22.0') || !hasPlugin) && {
        cause: `${babel.label} cannot parse \`with\` as it is set up`,
        remedy: 'upgrade @babel/core to 7.26 or later',
        blocks: babel.isBelow('7.22.0') ? everything : adds,
      }
    );
  },
  ({ tools }) =>
    (tools.declares('@babel/plugin-syntax-import-assertions') ||
      tools.configText(BABEL_CONFIG, 'babel').includes('import-assertions')) && {
      cause: "Babel's import-assertions plugin keeps `assert` legal",
      remedy: 'replace it with @babel/plugin-syntax-import-attributes, or drop it on Babel 7.26 or later',
    },
  ({ tools, isBuilt }) => {
    const swc = isBuilt ? tools.find('@swc/core', '@swc/cli', '@swc/jest') : undefined;
    return (
      swc?.isBelow('1.3.83') && {
        cause: `${swc.label} cannot parse \`with\``,
        remedy: 'upgrade @swc/core to 1.3.83 or later',
        blocks: isStatic,
      }
    );
  },
  ({ tools, isBuilt }) =>
    isBuilt &&
    tools.declares('@swc/cli') &&
    !/keepImportA\w+"\s*:\s*true|"commonjs"/.test(tools.configText(/^\.swcrc$/)) && {
      cause: 'SWC drops import attributes from its output',
      remedy: 'set `jsc.experimental.keepImportAttributes` in .swcrc',
      blocks: replacesWorkingCode,
      alsoAdvises: true,
    },
  ({ tools, isBuilt }) => {
    const esbuild = isBuilt ? tools.find('esbuild', 'tsup', 'tsx') : undefined;
    return (
      esbuild?.isBelow('0.19.7') && {
        cause: `${esbuild.label} does not support \`with\``,
        remedy: 'upgrade esbuild to 0.19.7 or later',
        blocks: isStatic,
      }
    );
  },
  ({ tools, isBuilt }) => {
    if (!isBuilt || !tools.declares('esbuild')) return undefined;
    const setup = [
      ...tools.scripts().filter((script) => script.includes('esbuild')),
      tools.configText(/^(?:esbuild|build)\b.*\.[cm]?[jt]s$/),
    ].join('\n');
    const target =
      /target\W+(es20\d\d|node(?:1[2-79](?:\.\d+)?|18(?:\.1?\d)?|20(?:\.\d)?)(?:\.\d+\.\d+)?)(?!\.?\d)/.exec(
        setup,
      )?.[1];
    // A bundle holds the JSON itself, so only imports left external are at stake.
    const isBundled = /--bundle|bundle\W+true/.test(setup);
    return (
      target && {
        cause: `esbuild drops \`with\` from its output for target ${target}`,
        remedy: 'set `target` to node18.20, node20.10 or later, or `supported: { "import-attributes": true }`',
        blocks: (change) =>
          !isBundled && isStatic(change) && (change.worksToday || (target.startsWith('node') && !adds(change))),
        alsoAdvises: true,
      }
    );
  },
  ({ tools, isBuilt }) =>
    isBuilt &&
    tools.declares('rollup') &&
    !tools.declares('@rollup/plugin-json', 'rollup-plugin-json', 'vite') && {
      cause: 'Rollup cannot import JSON without a plugin',
      remedy: 'add @rollup/plugin-json',
      blocks: (change) => replacesWorkingCode(change) && adds(change),
    },
  ({ tools, isBuilt }) => {
    const rollup = isBuilt ? tools.find('rollup') : undefined;
    return (
      rollup?.isBelow('5.0.0') &&
      !tools.configText(/^rollup\.config\./).includes('importAttributesKey') && {
        cause: `${rollup.label} prints \`assert\` again on external imports`,
        remedy: "set `output.importAttributesKey: 'with'` in the newest Rollup 4",
      }
    );
  },
];

export function constraintsOn(subject: Subject): Constraint[] {
  return ROWS.flatMap((row) => row(subject) || []);
}
