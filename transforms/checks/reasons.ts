// The reasons that several transforms share. Those of one transform stand beside it, and a tool's in its file.
import { manual, unsafe } from '../../lib/reason';

const REQUIRE = "const data = require('./data.json');";

export const REASONS = {
  commonJs: manual('commonjs', {
    message: 'the file is CommonJS, which has no static imports',
    advice: 'leave it, or use --assume-esm if you are converting the file to an ES module',
    example: `${REQUIRE}\nmodule.exports = data.name;`,
  }),
  insideTry: manual('inside-try', {
    message: 'it is inside `try`, which catches a missing file, whereas an import would stop the module',
    example: "try {\n  data = require('./data.json');\n} catch {}",
  }),
  lazyLoad: unsafe('lazy-load', {
    message: 'it loads the file only when needed, whereas an import would always load it at start-up',
    advice: 'leave it, or use --unsafe if the file is small and always there',
    example: "const load = () => require('./data.json');",
  }),
  requireCache: manual('require-cache', {
    message: 'the module uses `require.cache`, and an import cannot be reloaded',
    example: `delete require.cache[require.resolve('./data.json')];\n${REQUIRE}`,
  }),
  unreachable: manual('not-importable', {
    message: 'no specifier gives `import` the same file',
    example: "const data = require('pkg/data'); // exported only for `require`",
  }),
  importEquals: unsafe('import-equals', {
    message: '`import = require()` also gives types by name, which a default import does not',
    example: "import data = require('./data.json');",
  }),
  missingFile: unsafe('missing-file', {
    message: 'the JSON file is not there, so its path may be meant for the build output',
    advice: 'leave it, or use --unsafe if the file is there whenever the module is loaded',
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
    advice: 'leave it, or make the file plain JSON',
    example: "import config from './tsconfig.json'; // has comments",
  }),
  parsedAsText: unsafe('parsed-as-text', {
    message: 'the value goes to `JSON.parse`, so a loader gives text here, and the attribute would give data',
    advice: 'leave it, or drop the `JSON.parse` and use --unsafe',
    example: "import text from './data.json';\nconst data = JSON.parse(text);",
  }),
  typeChanges: unsafe('type-changes', {
    message: "its type would change from `any` to the file's own, which may not fit where it is used",
    advice: 'use --unsafe with --verify, which runs your type check',
    example: `${REQUIRE}\nconsole.log(data[key]);`,
  }),
  lintComment: unsafe('lint-comment', {
    message: 'a comment silences a checker on this line, and it is not clear which of the new lines would need it',
    advice: 'use --unsafe, and then move the comment to where the checker wants it',
    example: "// eslint-disable-next-line\nimport { name } from './data.json';",
  }),
  lintExtension: unsafe('lint-extension', {
    message: "the import would need `.json`, which the project's `import/extensions` rule may forbid",
    kind: 'tool',
    advice: "give that rule `{ json: 'always' }`",
    example: "import data from './data';",
  }),
};
