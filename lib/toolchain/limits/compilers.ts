import { lacksCssType, lacksDefaultImport, missingBase, rejectingModule } from '../configs/tsconfig';
import { ADDED, ADDED_CSS, ALL, type Limit, NEW_DEFAULTS } from '../limit';

export const COMPILER_LIMITS: readonly Limit[] = [
  {
    title: 'TypeScript',
    tool: 'typescript',
    versions: '<5.3',
    problem: 'cannot parse `with`',
    remedy: 'upgrade TypeScript to 5.3 or later',
    blocks: ALL,
  },
  {
    title: 'A tsconfig whose `extends` is missing',
    source: 'tsconfig',
    when: missingBase,
    problem: '… is not there yet',
    remedy: 'install the dependencies, or generate it, and run again',
    blocks: ADDED,
    isUndecided: true,
  },
  // `assert` is rejected there as well, so swapping it breaks nothing.
  {
    title: '`module` es2015 to es2022; node16, but for `import()`',
    source: 'tsconfig',
    when: rejectingModule,
    problem: '…, which rejects import attributes',
    remedy: 'set `module` to esnext, nodenext or preserve',
    blocks: ADDED,
  },
  {
    title: '`moduleResolution` node10 with no interop',
    source: 'tsconfig',
    when: lacksDefaultImport,
    problem: '… allows no default import of JSON',
    remedy: 'set `esModuleInterop`',
    blocks: NEW_DEFAULTS,
  },
  {
    title: 'TypeScript with no type for CSS',
    source: 'tsconfig',
    when: lacksCssType,
    problem: 'TypeScript has no type for a `.css` import',
    remedy: "add `declare module '*.css'`, with a CSSStyleSheet as its default export",
    blocks: ADDED_CSS,
  },
  {
    title: 'Svelte',
    tool: 'svelte',
    versions: '<5.33.17',
    problem: 'cannot parse import attributes',
    remedy: 'upgrade Svelte to 5.33.17 or later',
    blocks: ADDED,
  },
  {
    title: 'Vue, with @babel/parser before 7.26',
    tool: 'vue',
    versions: '>=2.7 <3.4',
    unless: { route: ['@vue/compiler-sfc', '@babel/parser'], versions: '>=7.26' },
    problem: 'cannot parse import attributes in a component',
    remedy: 'upgrade @babel/parser to 7.26 or later, or Vue to 3.4',
    blocks: ADDED,
  },
  {
    title: 'MDX',
    source: 'MDX',
    when: ({ subject }) => subject.extension === '.mdx',
    problem: 'the MDX 3 compiler cannot parse import attributes',
    remedy: 'leave these imports to the bundler',
    blocks: ADDED,
  },
];
