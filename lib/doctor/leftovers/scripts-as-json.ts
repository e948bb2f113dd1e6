// A build that keeps one file for each module can turn JSON into a script, and leave the attribute on its import.
import { isJavaScript } from '../../project/paths';
import type { Project } from '../../project/project';
import { Lines } from '../../text/lines';
import { textWithAttribute } from '../candidates';
import type { FileFaults } from '../scope';

const MESSAGE = "This imports a script with `type: 'json'`";
/** From the end of a specifier, or anywhere in a call. */
const AFTER_SPECIFIER = /^['"]?\s*with\s*\{\s*['"]?type['"]?\s*:\s*['"]json['"]/;
const IN_CALL = /\btype['"]?\s*:\s*['"]json['"]/;
const LONGEST_CLAUSE = 100;

export function scriptsAsJsonIn({ graph }: Project, path: string): FileFaults {
  const text = textWithAttribute(path);
  if (text === undefined) return { path, faults: [] };
  const lines = new Lines(text);
  const faults = graph
    .moduleAt(path, 'node')
    .edges.filter((edge) => edge.source.keyword === 'with' && !edge.source.isGlob && isJavaScript(edge.path))
    .filter(({ source: { form, start, end } }) =>
      form === 'static'
        ? AFTER_SPECIFIER.test(text.slice(end, end + LONGEST_CLAUSE))
        : IN_CALL.test(text.slice(start, end)),
    )
    .map(({ source }) => ({ line: lines.lineOf(source.end), message: MESSAGE }));
  return { path, faults };
}
