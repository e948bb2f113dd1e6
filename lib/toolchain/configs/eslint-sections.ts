import { dirname, join, relative } from 'node:path';
import { picomatch } from '../../libraries';
import { once, weakMemo } from '../../memo';
import type { Manifest } from '../../project/manifest';
import { toPosix } from '../../project/paths';
import type { Project } from '../../project/project';
import type { ConfigFile } from '../inventory';
import type { Subject } from '../subject';

/** The text between a pair of braces, without its comments. */
interface Section {
  parts: (string | Section)[];
  /** From its `files`, if it has any. */
  appliesTo?: (route: string) => boolean;
}

const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const LEGACY = ['', '.js', '.cjs', '.json', '.yaml', '.yml'].map((extension) => `.eslintrc${extension}`);

// The `files` of a section; then strings and comments, in which a brace means nothing; then braces.
const TOKEN =
  /['"]?\bfiles['"]?\s*:\s*(\[[^[\]]*\]|['"][^'"]*['"])|'[^'\n]*'|"[^"\n]*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|[{}]/g;
/** Most sections only set rules, and their globs need not be compiled. */
const BEARS_ON_PARSING = /parser|ecmaVersion|extends|configs/i;

function sectionsOf(path: string, whole: string): { path: string; top: Section } {
  // What a config imports says nothing of the files that it is used for.
  const text = (/\.ya?ml$/.test(path) ? (whole.split(/^overrides:/m)[0] ?? '') : whole).replace(/^import .*/gm, '');
  const top: Section = { parts: [] };
  const open = [top];
  let end = 0;
  for (const { 0: token, 1: files, index } of text.matchAll(TOKEN)) {
    const section = open.at(-1) ?? top;
    section.parts.push(text.slice(end, index) + (token.startsWith('/') ? '' : token));
    end = index + token.length;
    if (token === '}') open.pop();
    if (token === '{') section.parts.push(open[open.push({ parts: [] }) - 1] as Section);
    const globs = files?.match(/'[^']+'|"[^"]+"/g)?.map((quoted) => quoted.slice(1, -1).replace(/^\.\//, ''));
    const matches = once(() =>
      picomatch()(
        (globs ?? []).map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
        { dot: true },
      ),
    );
    if (globs) section.appliesTo = (route) => matches()(route);
  }
  top.parts.push(text.slice(end));
  return { path, top };
}

function textFor(route: string, { parts, appliesTo }: Section): string {
  const text = parts.map((part) => (typeof part === 'string' ? part : textFor(route, part))).join('');
  return !appliesTo || (BEARS_ON_PARSING.test(text) && appliesTo(route)) ? text : '';
}

const findersOf = weakMemo(({ disk }: Project) => {
  const read = (path: string): { path: string; top: Section } => sectionsOf(path, disk.textOf(path) ?? '');
  return { flat: disk.finderOf(FLAT, read), legacy: disk.finderOf(LEGACY, read) };
});

const fieldOf = weakMemo(({ folder, fields }: Manifest) =>
  sectionsOf(join(folder, 'package.json'), JSON.stringify(fields.eslintConfig) ?? ''),
);

/** ESLint's configs for a script, outermost first, without their sections for other files. */
export const eslintConfigsFor = weakMemo(({ file }: Subject): ConfigFile[] => {
  const { flat, legacy } = findersOf(file.project);
  const [nearestFlat] = flat(dirname(file.path));
  const configs = nearestFlat ? [nearestFlat] : [...legacy(dirname(file.path)), ...file.manifests().map(fieldOf)];
  return configs
    .toReversed()
    .map(({ path, top }) => ({ path, text: textFor(toPosix(relative(dirname(path), file.path)), top) }));
});
