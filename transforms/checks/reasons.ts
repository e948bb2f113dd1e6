// The reasons that several transforms share. Those of one transform stand beside it, and a tool's in its file.
import { A_SCRIPT } from '../../lib/engine/evidence';
import { manual, type Reason, unsafe } from '../../lib/reason';

/** One entry for each condition of a fix. All are given, so that following the advice for one hides no other. */
export type Reasons = (Reason | false | undefined)[];

const REQUIRE = "const data = require('./data.json');";

export const REASONS = {
  commonJs: manual('commonjs', {
    message: 'the file is CommonJS, which has no static imports',
    advice: 'if you are converting the file to an ES module, use --assume-esm',
    example: `${REQUIRE}\nmodule.exports = data.name;`,
  }),
  insideTry: manual('inside-try', {
    message: 'it is inside `try`, which catches a missing file, whereas an import would stop the module',
    advice: 'if the file is always there, move the load out of the `try`, and run again',
    example: "try {\n  data = require('./data.json');\n} catch {}",
  }),
  lazyLoad: unsafe('lazy-load', {
    message: 'it loads the file only when needed, whereas an import would always load it at start-up',
    advice: 'if the file is small and always there, use --unsafe',
    afterwards: 'a file that was to be loaded when needed is now imported at start-up',
    example: "const load = () => require('./data.json');",
  }),
  requireCache: manual('require-cache', {
    message: 'the module uses `require.cache`, and an import cannot be reloaded',
    advice: 'if the file need not be reloaded, remove the use of `require.cache`, and run again',
    example: `delete require.cache[require.resolve('./data.json')];\n${REQUIRE}`,
  }),
  unreachable: manual('not-importable', {
    message: 'no specifier gives `import` the same file',
    advice: 'look for a name under which the package exports the file to `import` too',
    example: "const data = require('pkg/data'); // exported only for `require`",
  }),
  importEquals: unsafe('import-equals', {
    message: '`import = require()` also gives types by name, which a default import does not',
    advice: 'if the name is not used as a type, use --unsafe',
    example: "import data = require('./data.json');",
  }),
  missingFile: unsafe('missing-file', {
    message:
      'the JSON file was not found, so it may not be installed yet, or its path may be an alias or meant for the build output',
    advice: 'if the file is there whenever the module is loaded, use --unsafe',
    example: "const pkg = require('../package.json'); // right only from dist/",
  }),
  needsEscapes: unsafe('special-characters', {
    message: "the file's name would have to be percent-encoded, which bundlers and Bun do not decode",
    advice: 'rename the file, or use --unsafe if only Node loads this module',
    example: "const data = require('./a#b.json');",
  }),
  invalidJson: unsafe('invalid-json', {
    message: 'the file is not plain JSON, as with comments, and an import with the attribute refuses it',
    kind: 'tool',
    advice: 'make the file plain JSON',
    example: "import config from './tsconfig.json'; // has comments",
  }),
  parsedAsText: unsafe('parsed-as-text', {
    message: 'the value goes to `JSON.parse`, so a loader gives text here, and the attribute would give data',
    advice: 'drop the `JSON.parse`, and run again',
    example: "import text from './data.json';\nconst data = JSON.parse(text);",
  }),
  typeChanges: unsafe('type-changes', {
    message: "its type would change from `any` to the file's own, which may not fit where it is used",
    advice: 'use --verify, which keeps the fix if your type check passes',
    afterwards: "a load of JSON now has the file's own type and not `any`, which may not fit where it is used",
    doubt: 'typescript',
    example: `${REQUIRE}\nconsole.log(data[key]);`,
  }),
  lintComment: unsafe('lint-comment', {
    message: 'a comment silences a checker on this line, and it is not clear which of the new lines would need it',
    advice: 'use --unsafe, and then move the comment to where the checker wants it',
    afterwards: 'a comment that silences a checker may have to move to one of the new lines',
    example: "// eslint-disable-next-line\nimport { name } from './data.json';",
  }),
  mockedJson: unsafe('json-is-mocked', {
    message: `${A_SCRIPT} mocks this JSON file, and the mock would have to provide \`default\``,
    advice: 'use --unsafe, and then wrap the mock in `{ default: … }`',
    afterwards: `the mock of a JSON file in ${A_SCRIPT} now has to provide \`default\``,
    example: "// In a test: vi.mock('./data.json', () => ({ name: 'test' }));\nimport { name } from './data.json';",
  }),
  lintExtension: unsafe('lint-extension', {
    message: "the import would need `.json`, which the project's `import/extensions` rule may forbid",
    kind: 'tool',
    advice: "give that rule `{ json: 'always' }`",
    afterwards: 'an import now ends in `.json`, which the `import/extensions` rule may forbid',
    example: "import data from './data';",
  }),
};
