/** A text that cannot be migrated as it stands. `offset` is where in that text, if the cause has a place. */
export class SourceError extends Error {
  override name = 'SourceError';

  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

export const TOO_DEEP = "is nested deeper than the parser's stack allows";
