export const IGNORE_MARK = 'import-attributes-ignore';

/** What a comment's text switches off, if anything. */
export function ignoreScopeOf(comment: string): 'file' | 'next' | undefined {
  const match = /^[\s*]*import-attributes-ignore(-file)?(?![\w-])/.exec(comment);
  return match ? (match[1] ? 'file' : 'next') : undefined;
}

/** For text that does not parse, and so has no list of comments. */
export function seemsToIgnoreFile(text: string): boolean {
  return /(?:\/\/|\/\*)[ \t*]*import-attributes-ignore-file(?![\w-])/.test(text);
}
