import { getSystemErrorMap } from 'node:util';

/** A system error in words, without the code, call and absolute path that Node puts around them. */
export function causeOf(error: unknown, platform: NodeJS.Platform = process.platform): string {
  const { code, errno, message, syscall } = error as NodeJS.ErrnoException;
  if (platform === 'win32') {
    if (code === 'EBUSY') return 'another program has it open; close it there and run again';
    // Windows gives one error for replacing an open file and for lacking the right to. The first is far more common.
    if (code === 'EPERM' && syscall === 'rename')
      return 'another program has it open, or you may not replace it; close it there and run again';
  }
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}
