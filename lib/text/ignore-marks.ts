export const IGNORE_MARK = 'import-attributes-ignore';

/** What a comment's text switches off, if anything. */
export function ignoreScopeOf(comment: string): 'file' | 'next' | undefined {
  const match = /^[\s*]*import-attributes-ignore(-file)?(?![\w-])/.exec(comment);
  return match ? (match[1] ? 'file' : 'next') : undefined;
}
