import { resolve } from 'node:path';
import type { Configuration } from '../engine/settings';
import type { Project } from '../project/project';
import { findFiles, type FoundFiles } from './files/find';
import { borrowListed, type OversizeFile, readStandardInput } from './files/read';
import { stagedFiles } from './files/staged';
import { replaceFile } from './files/write';
import type { Flags } from './options';
import { formatOfBytes } from './outcome';

/** Where a run's files come from, and where new content goes: the disk, the git index or standard input. */
export interface Source extends FoundFiles {
  /** The bytes are valid until the next read. Nothing if the file is no longer there. */
  read(path: string): Buffer | OversizeFile | undefined;
  /** For the git index: the same file on the disk. */
  readWorkingCopy?: Source['read'];
  write?(path: string, before: Buffer, after: Buffer): void;
  /** For standard input: its content, rewritten or not. */
  result?(): Buffer;
}

export function sourceFor(flags: Flags, project: Project, configuration: Configuration): Source {
  if (flags.stdinFilename !== undefined) {
    const path = resolve(flags.stdinFilename);
    let content = readStandardInput();
    return {
      files: configuration.ignores(path) ? [] : [path],
      unreadable: [],
      empty: [],
      read: () => content,
      write: (_path, _before, after) => void (content = after),
      result: () => content,
    };
  }
  const readFromDisk: Source['read'] = (path) =>
    borrowListed(path, (start) => formatOfBytes(path, start) !== undefined);
  if (flags.staged) {
    const staged = stagedFiles(flags.paths, project, configuration);
    return {
      files: [...staged.keys()],
      unreadable: [],
      empty: [],
      read: (path) => staged.get(path) ?? readFromDisk(path),
      readWorkingCopy: readFromDisk,
    };
  }
  const { shared, ...found } = findFiles(flags.paths, project, configuration);
  return {
    ...found,
    read: readFromDisk,
    write(path, before, after) {
      if (shared.has(path))
        throw new Error('it is in a store that other projects share; --doctor gives the commands for a patch');
      replaceFile(path, before, after);
    },
  };
}
