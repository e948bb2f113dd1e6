import { getSystemErrorMap } from 'node:util';

/** A system error in words, without the code, call and absolute path that Node puts around them. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}
