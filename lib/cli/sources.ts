import { resolve } from 'node:path';
import type { Configuration } from '../engine/settings';
import type { Project } from '../project/project';
import { findFiles, type FoundFiles } from './files/find';
import { readListed, readStandardInput } from './files/read';
import { stagedFiles } from './files/staged';
import { replaceFile } from './files/write';
import type { Flags } from './options';

/** Where a run's files come from, and where new content goes: the disk, the git index or standard input. */
export interface Source extends FoundFiles {
  /** The bytes, or the size of a file that is over the limit. Nothing if the file is no longer there. */
  read(path: string): Buffer | number | undefined;
  /** Throws if the file cannot be written, or has changed since it was read. */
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
  if (flags.staged) {
    const { files, contents } = stagedFiles(flags.paths, project, configuration);
    return { files, unreadable: [], empty: [], read: (path) => contents.get(path) ?? readListed(path) };
  }
  const { shared, ...found } = findFiles(flags.paths, project, configuration);
  return {
    ...found,
    read: readListed,
    write(path, before, after) {
      if (shared.has(path))
        throw new Error('it is in a store that other projects share; --doctor gives the commands for a patch');
      replaceFile(path, before, after);
    },
  };
}
