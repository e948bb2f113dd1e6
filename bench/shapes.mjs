// Projects in which one thing is many. Each has a finding for every one of them.
import { commitAll, writeFiles } from './repository.mjs';

const OPTIONS = { module: 'esnext', moduleResolution: 'bundler', resolveJsonModule: true };
const TOOLS = { typescript: '^5.9.0', vite: '^7.0.0', vitest: '^3.0.0', eslint: '^9.30.0' };
const FINDINGS = ["import data from './data.json';\n", "import { name as data } from './data.json';\n"];

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const threeBefore = (index) => [index - 1, index - 2, index >> 1].filter((other) => other >= 0 && other < index);

function sourceIn(folder, index, specifiers) {
  const imports = specifiers.map((specifier) => `import '${specifier}';\n`).join('');
  return {
    [`${folder}/index.ts`]: `${imports}export * from './finding';\n`,
    [`${folder}/finding.ts`]: `${FINDINGS[index % FINDINGS.length]}export const value = data;\n`,
    [`${folder}/data.json`]: { name: 'data' },
  };
}

const rootWith = (fields) => ({
  'package.json': { private: true, type: 'module', devDependencies: TOOLS, ...fields },
});

const membersOf = (count, scriptsOf) =>
  upTo(count).map((index) => {
    const [name, names] = [`@shape/p${index}`, threeBefore(index).map((other) => `@shape/p${other}`)];
    return {
      [`packages/p${index}/package.json`]: {
        name,
        type: 'module',
        exports: './src/index.ts',
        scripts: { build: index % 2 === 0 ? 'tsc' : 'vite build', ...scriptsOf?.(name) },
        dependencies: Object.fromEntries(names.map((other) => [other, '*'])),
      },
      [`packages/p${index}/tsconfig.json`]: { compilerOptions: { ...OPTIONS, outDir: 'out' }, include: ['src'] },
      ...sourceIn(`packages/p${index}/src`, index, names),
    };
  });

const READER = `import fs from 'node:fs';
export const { name } = JSON.parse(fs.readFileSync(new URL('./data.json', import.meta.url)));
`;
const CHANGER = "import data from './data.json' with { type: 'json' };\ndata.name += '!';\n";

const SHAPES = {
  workspaces: (count) => [
    rootWith({ workspaces: ['packages/*'], scripts: { lint: 'eslint .', test: 'vitest run' } }),
    ...membersOf(count),
  ],
  paths: (count) => {
    const paths = Object.fromEntries(upTo(count).map((index) => [`@shape/p${index}/*`, [`./libs/p${index}/*`]]));
    const aliasesOf = (index) => threeBefore(index).map((other) => `@shape/p${other}/index`);
    return [
      rootWith({ scripts: { build: 'tsc && vite build' } }),
      { 'tsconfig.json': { compilerOptions: { ...OPTIONS, noEmit: true, paths } } },
      ...upTo(count).map((index) => sourceIn(`libs/p${index}`, index, aliasesOf(index))),
    ];
  },
  references: (count) => [
    rootWith({ scripts: { build: 'tsc -b' } }),
    { 'tsconfig.json': { files: [], references: upTo(count).map((index) => ({ path: `parts/p${index}` })) } },
    ...upTo(count).map((index) => ({
      [`parts/p${index}/tsconfig.json`]: {
        compilerOptions: { ...OPTIONS, composite: true, outDir: 'out' },
        include: ['src', 'src/*.json'],
        references: threeBefore(index).map((other) => ({ path: `../p${other}` })),
      },
      ...sourceIn(
        `parts/p${index}/src`,
        index,
        threeBefore(index).map((other) => `../../p${other}/src`),
      ),
    })),
  ],
  'named imports': (count) => [
    rootWith({ scripts: { build: 'vite build', test: 'vitest run' } }),
    ...upTo(count).map((index) => ({
      [`src/${index}.finding.ts`]: `import { name } from './${index}.json';\nexport const value = name;\n`,
      [`src/${index}.json`]: { name: 'data' },
    })),
  ],
  'files of one name': (count) => [
    rootWith({ scripts: { build: 'webpack' }, devDependencies: { webpack: '^5.100.0' } }),
    ...upTo(count).map((index) => sourceIn(`src/p${index}`, index, [])),
  ],
  'readers and changers': (count) => [
    rootWith({ scripts: { start: 'node src/main.js' } }),
    { 'src/data.json': { name: 'data' } },
    {
      'src/main.js': upTo(count)
        .map((index) => `import './${index}.finding.js';\nimport './${index}.js';\n`)
        .join(''),
    },
    ...upTo(count).map((index) => ({ [`src/${index}.finding.js`]: READER, [`src/${index}.js`]: CHANGER })),
  ],
  'loads in one bundle': (count) => [
    rootWith({ scripts: { build: 'webpack' }, devDependencies: { webpack: '^5.100.0' } }),
    { 'src/data.json': { name: 'data' } },
    {
      'src/index.js': upTo(count)
        .map((index) => `import './${index}.finding.js';\n`)
        .join(''),
    },
    ...upTo(count).map((index) => ({ [`src/${index}.finding.js`]: `${FINDINGS[0]}console.log(data.name);\n` })),
  ],
  'ESLint sections': (count) => {
    const sections = upTo(count).map((index) => `{ files: ['src/p${index}/**'], rules: { eqeqeq: 'error' } }`);
    return [
      rootWith({ scripts: { build: 'vite build', lint: 'eslint .' } }),
      { 'eslint.config.js': `export default [\n${sections.join(',\n')}\n];\n` },
      ...upTo(count).map((index) => ({
        [`src/p${index}/finding.js`]: `${FINDINGS[0]}console.log(data.name);\n`,
        [`src/p${index}/data.json`]: { name: 'data' },
      })),
    ];
  },
  'pnpm filters': (count) => [
    rootWith({ scripts: { build: 'pnpm -r build' } }),
    { 'pnpm-workspace.yaml': 'packages: [packages/*]\n' },
    ...membersOf(count, (name) => ({ prebuild: `pnpm --filter "${name}^..." build` })),
  ],
};

/** The smaller size of each. The larger is ten times that. */
export const SHAPE_SIZES = {
  workspaces: 30,
  paths: 120,
  references: 60,
  'named imports': 150,
  'files of one name': 300,
  'readers and changers': 150,
  'loads in one bundle': 150,
  'ESLint sections': 100,
  'pnpm filters': 30,
};

/** Gives its `root`, and the files that were `seeded` with a finding. */
export function buildShape(root, name, count) {
  const files = Object.assign({}, ...SHAPES[name](count));
  writeFiles(root, files);
  commitAll(root);
  return { root, seeded: Object.keys(files).filter((file) => /finding\.[jt]s$/.test(file)) };
}
