import { count } from '../../wording';
import type { SourceState } from '../source';
import { fail, indented, type Part, placeLines, type Style } from './part';

export function sourcePart({ files, wouldFix, heldBack, left, failing, unchecked }: SourceState, style: Style): Part {
  const { runCommand } = style;
  const outcome =
    wouldFix + heldBack + left === 0
      ? 'Nothing to change.'
      : `A run would fix ${wouldFix}, hold back ${heldBack} and leave ${left}.`;
  const unsafe = failing.some(({ fix }) => fix === 'unsafe') && !runCommand.includes(' --unsafe');
  return {
    title: 'Source',
    state: failing.length > 0 ? 'fails' : unchecked.length > 0 ? 'unsure' : 'fine',
    summary: `${failing.length > 0 ? `${count(failing.length, 'import')} ${fail(failing.length)} in ` : ''}${count(files, 'file')}. ${outcome}`,
    details: [
      ...placeLines(failing, style),
      ...(wouldFix > 0 ? ['To fix what is safe:', `  ${runCommand}`] : []),
      ...(unsafe ? ['To see the fixes that are held back:', `  ${runCommand} --unsafe --diff`] : []),
      ...(unchecked.length > 0 ? [`Could not check ${count(unchecked.length, 'file')}:`] : []),
      ...indented(placeLines(unchecked, style)),
    ],
  };
}
