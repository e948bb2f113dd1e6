import { displayPath } from '../project/paths';
import type { Reason } from '../reason';

/** In a reason's wording, they stand for the script that is the evidence. */
export const A_SCRIPT = 'some script';
export const THAT_SCRIPT = 'that script';

/** The reason, with the script that is its evidence named. Nothing if there is none. */
export function causedBy(reason: Reason, script: string | undefined): Reason | undefined {
  if (script === undefined) return undefined;
  const named = (text: string): string =>
    [A_SCRIPT, THAT_SCRIPT].reduce((result, words) => result.replaceAll(words, () => displayPath(script)), text);
  const { message, advice, afterwards } = reason;
  return { ...reason, message: named(message), advice: named(advice), afterwards: afterwards && named(afterwards) };
}
