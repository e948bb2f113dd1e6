import { codeReasons, toolReasons } from '../engine/explanations';
import { NAME } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { Page } from '../report/page';
import { STDOUT } from '../report/terminal';
import { UsageError } from '../usage-error';
import { SECTIONS } from './options';
import { closestTo } from './suggestions';

const NAME_WIDTH = 23;
const WIDEST_HELP = 80;

const EXAMPLES = [
  ['--diff', 'See what would change'],
  ['', 'Migrate this folder'],
  ['--verify', 'Migrate, and prove it'],
  ['--staged', 'Check a commit'],
];

const KINDS = {
  behaviour: 'The fix could change what the code does.',
  tool: 'A tool of the project cannot take the fix.',
  install: 'Something is not installed yet.',
};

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
    'Nothing fails, and nothing is left to rewrite',
    'Findings remain',
    'Wrong usage, or a file could not be handled',
  ].forEach((text, status) => row(String(status), text, 3));
  return page.toString();
}

/** With no name, the names that there are. */
export function explanationOf(name: string, transforms: readonly Transform[]): string {
  const page = new Page(STDOUT);
  const code = (title: string, text: string): void => {
    page.gap();
    page.line(title);
    for (const line of text.split('\n')) page.line(line, { indent: 2 });
  };
  const transform = transforms.find((each) => each.name === name);
  const [inCode, limits] = [codeReasons(transforms), toolReasons()];
  const limit = limits.find((each) => each.code === name);
  const reason = limit ?? inCode.find((each) => each.code === name);
  const codes = [...inCode, ...limits].map((each) => each.code);
  const names = transforms.map((each) => each.name);

  if (transform) {
    page.prose(`${name}: ${transform.description}.`);
    code('Before:', transform.example.before);
    code('After:', transform.example.after);
    page.gap();
    page.prose(
      `What to do: a run applies its safe fixes. --only ${name} runs it alone, and --skip ${name} leaves it out.`,
    );
  } else if (reason) {
    page.prose(`${name}: ${reason.message}.`);
    page.gap();
    const isAdvice = limit && limit.holdsBack === undefined;
    const effect = reason.isManual ? 'There is no fix to apply.' : 'So it is held back.';
    page.prose(isAdvice ? 'It holds nothing back, and is said after a rewrite.' : `${KINDS[reason.kind]} ${effect}`);
    if (limit) page.prose(`It applies to: ${limit.appliesTo}.`);
    code('Example:', reason.example);
    page.gap();
    page.prose(`What to do: ${reason.advice}.`);
  } else if (name === '') {
    page.prose(names.join(', '), { label: 'Transforms: ' });
    page.prose(codes.sort().join(', '), { label: 'Reasons:    ' });
  } else {
    const meant = closestTo(name, [...names, ...codes]);
    throw new UsageError(
      `"${name}" is no transform and no reason's code. ${meant ? `Did you mean ${meant}?` : '--explain alone lists them.'}`,
    );
  }
  return page.toString();
}
