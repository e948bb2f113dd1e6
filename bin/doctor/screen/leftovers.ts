import type { Leftover } from '../leftovers';
import type { Place } from '../place';
import { ownCommand, quoted } from '../shell';
import { fail, MOST_LINES, type Part, placeLines, type Style } from './part';

export function leftoversPart(leftovers: Leftover[], style: Style): Part {
  const built = leftovers.filter(({ kind }) => kind === 'build output');
  const skipped = leftovers.filter(({ kind }) => kind === 'skipped file');
  const failing = leftovers.filter(({ fails }) => fails);
  const written = failing.filter((each) => !built.includes(each) && !skipped.includes(each));
  const harmless = leftovers.filter(({ fails }) => !fails);
  const markdown = new Set(harmless.map(({ path }) => path).filter((path) => /\.(?:md|markdown)$/i.test(path)));
  const sentences = [
    failing.length > 0 && `${failing.length} ${fail(failing.length)} where no transform may write.`,
    harmless.length > 0 && `${harmless.length} in documents or tests, where nothing fails.`,
  ];
  const group = (places: Place[], ...advice: string[]): string[] =>
    places.length > 0 ? [...placeLines(places, style), ...advice] : [];
  const forMarkdown =
    markdown.size > 0 && markdown.size <= MOST_LINES
      ? [
          'Markdown examples are rewritten when their files are named:',
          `  ${[ownCommand(), ...[...markdown].map(quoted)].join(' ')}`,
        ]
      : [];
  return {
    title: 'Leftovers',
    state: failing.length > 0 ? 'fails' : harmless.length > 0 ? 'unsure' : 'fine',
    summary: sentences.filter(Boolean).join(' ') || 'None.',
    details: [
      ...group(written, 'Change `assert` to `with` there by hand.'),
      ...group(
        built,
        'That is build output. Fix the source and build again; if it stays, the build tool drops or respells attributes: see Tools.',
      ),
      ...group(
        skipped,
        'The source imports that, but it is ignored or lies in a submodule. Fix it where it comes from.',
      ),
      ...group(harmless, ...forMarkdown),
    ],
  };
}
