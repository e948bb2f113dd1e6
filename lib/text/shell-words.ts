export type Shell = 'posix' | 'cmd' | 'powershell';

/** The characters that could move the cursor, start an escape sequence or reorder the text. */
// eslint-disable-next-line no-control-regex -- a file's name can have them
export const CONTROLS = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** One word of a shell, which that shell takes as text. */
export function quoted(word: string, shell: Shell = 'posix'): string {
  if (shell === 'posix') return /^[\w@%+:,./^-][\w@%+=:,./^-]*$/.test(word) ? word : forPosix(word);
  if (/^[\w:./\\-][\w@=:./\\-]*$/.test(word)) return word;
  // Double quotes suit both shells of Windows, which cannot always be told apart, until one of them expands something.
  if (shell === 'cmd') return `"${word.replaceAll('"', '""').replaceAll('%', '"^%"')}"`;
  return /[$`"\u201c-\u201e]/.test(word) ? `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'` : `"${word}"`;
}

function forPosix(word: string): string {
  const asBytes = (mark: string): string =>
    [...Buffer.from(mark)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
  return `'${word.replaceAll("'", "'\\''").replace(CONTROLS, (mark) => `'$'${asBytes(mark)}''`)}'`;
}

export const commandLine = (words: readonly string[], shell: Shell = 'posix'): string =>
  words.map((word) => quoted(word, shell)).join(' ');

/** A relative path as an argument, which no program then takes for a flag or an exclusion. */
export const asArgument = (path: string): string => (/^[-!]/.test(path) ? `./${path}` : path || '.');

/** A package's name as the last argument, which no program then takes for a flag. */
export const asOperand = (name: string): string[] => (name.startsWith('-') ? ['--', name] : [name]);
