// Finds the names of JSON files and scripts in one text, with no parse.
import { basename } from 'node:path';
import { isModule, withoutLoaders } from './paths';

/** A place that names a file. */
export interface Mention {
  /** The file that it stands in. */
  path: string;
  offset: number;
  /** A load is an import, a re-export, an `import()` or a `require`. */
  kind: 'load' | 'mock' | 'other';
  /** The specifier of a load or a mock. Otherwise a name, or a path with no extension. */
  text: string;
  /** The load gives the whole object, and not only some of its keys or its type. */
  isWhole: boolean;
  /** The load is for its type, or has attributes, so `type: 'json'` is no change to it. */
  needsNoAttribute: boolean;
}

const SEPARATORS = String.raw`\s'"\x60/\\=<>(){}[\],:;|&*^!`;
/**
 * `a.json`, also as a pattern spells it: `a\.json`. Of `${a}.json` and `(a|b).json`, only the extension is known.
 * The search is for the dot, which is faster than for a letter.
 */
const WHOLE_NAME = String.raw`\.(?:json|[cm]?[jt]sx?|vue|svelte)(?![\w(-]|\.\w)(?<=(?<stem>[^${SEPARATORS}]{1,200}|(?<=[)\]}]))\\{0,2}(?<extension>\.\w+))`;
const PATH_WITHOUT_EXTENSION = String.raw`['"\x60](?<path>(?:\.\.?|src)/(?:[\w./@-]{0,200}/)?[\w@-]+)['"\x60]`;
const LOAD_OR_MOCK = [
  String.raw`(?:\b(?:import|export)\s*(?:(?<type>type(?:\s[\w$* ]{0,200}[\w$]|\s*\{[^{}]*\}))|(?<names>\{[^{}]*\}))\s*from`,
  String.raw`|(?<mock>[mM]ock(?:Module|\.module)?|replaceEsm)\((?:\s*import\()?`,
  String.raw`|\bfrom|\bimport(?:\s*\()?|[rR]equire\s*\()`,
  String.raw`\s*(?:/\*[^*]{0,200}\*/\s*)?['"\x60](?<specifier>[^'"\x60\n]{1,300})['"\x60]`,
  String.raw`(?<attributes>\s*(?:,\s*\{\s*)?(?:with|assert)\b)?`,
].join('');
/** A spy on `createRequire`, or a key in a map of mocks. */
const MOCK_OF_NODE_MODULE = String.raw`(?<spy>['"]createRequire['"]\s*[,)]|['"]node:module['"]\s*:)`;

const IN_SCRIPT = new RegExp([LOAD_OR_MOCK, MOCK_OF_NODE_MODULE, PATH_WITHOUT_EXTENSION, WHOLE_NAME].join('|'), 'g');
const IN_OTHER_TEXT = new RegExp([PATH_WITHOUT_EXTENSION, WHOLE_NAME].join('|'), 'g');

/** Comments, and what a Dockerfile copies. */
const NO_MENTION = /^[ \t]*(?:\/\/|\/?\*+\s(?!.*\*\/.*\S)|#\s|COPY\s|ADD\s).*|[;,][ \t]+\/\/ .*/gm;
/** These take a map from paths to mocks. */
const MOCKS_BY_MAP = /['"](?:esmock|proxyquire)['"]/;

export function findMentions(path: string, source: string): Mention[] {
  const text = source.replace(NO_MENTION, (part) => ' '.repeat(part.length));
  const isScript = isModule(path) || /\.html?$/.test(path);
  const otherKind = isScript && MOCKS_BY_MAP.test(text) ? 'mock' : 'other';
  return Array.from(text.matchAll(isScript ? IN_SCRIPT : IN_OTHER_TEXT), ({ index, groups = {} }): Mention => {
    const { specifier, type, names, mock, attributes, spy, stem, extension } = groups;
    return {
      path,
      offset: index,
      kind: mock || spy ? 'mock' : specifier ? 'load' : otherKind,
      text: spy ? 'node:module' : specifier ? withoutLoaders(specifier) : (groups.path ?? `${stem}${extension}`),
      isWhole: !type && (!names || /\bdefault\b/.test(names)),
      needsNoAttribute: Boolean(type ?? attributes),
    };
  });
}

const SEPARATOR = new RegExp(`[${SEPARATORS}]`);

/** The last word of a path, which is all of a name that a search of text can be sure to see. */
export function nameIn(path: string): string {
  const name = basename(path).split(SEPARATOR).at(-1) ?? '';
  return /^\.*$/.test(name) ? 'index' : name;
}
