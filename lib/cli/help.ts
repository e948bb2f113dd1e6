import { NAME } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { Page } from '../report/page';
import { STDOUT } from '../report/terminal';
import { SECTIONS } from './options';

const NAME_WIDTH = 23;
const WIDEST_HELP = 80;

const EXAMPLES = [
  ['--diff', 'See what would change'],
  ['', 'Migrate this folder'],
  ['--verify', 'Migrate more, under your checks'],
  ['--staged', 'Check a commit'],
];

export function help(transforms: readonly Transform[]): string {
  const page = new Page(STDOUT, WIDEST_HELP);
  const row = (name: string, text: string, width = NAME_WIDTH): void =>
    page.prose(text, { indent: 2, label: name.padEnd(width) });
  const section = (title: string): void => {
    page.gap();
    page.line(`${title}:`);
  };
  page.line(`Usage: ${NAME} [paths…] [flags]`);
  page.gap();
  page.prose(
    'Moves code to standard import attributes. It takes files, folders or globs (by default this folder), and rewrites them in place.',
  );
  for (const [title, options] of Object.entries(SECTIONS)) {
    section(title);
    for (const [name, { value = '', isList, help: text }] of Object.entries(options))
      row(`--${name} ${value}`, isList ? `${text} (repeatable)` : text);
  }
  section('Transforms');
  for (const { name, description } of transforms) row(name, description);
  section('Examples');
  for (const [flags = '', text = ''] of EXAMPLES) row(`${NAME} ${flags}`, text, NAME.length + 12);
  section('Exit status');
  [
    'Nothing fails, and nothing is left to rewrite (or --fail-on error)',
    'Findings remain',
    'Wrong usage, or a file could not be handled',
  ].forEach((text, status) => row(String(status), text, 3));
  return page.toString();
}
