import { resolve } from 'node:path';
import type { Project } from '../lib/project/project';
import { findFiles, type Found } from './files/find';
import { borrowBytes, readStandardInput } from './files/read';
import { stagedFiles } from './files/staged';
import { replaceFile } from './files/write';
import type { Flags } from './flags';
import { formatOfBytes } from './outcome';
import type { Configuration } from './settings';

/** Where a run's files come from, and where new content goes: the disk, the git index or standard input. */
export interface Source extends Found {
  /** The bytes are valid until the next read. */
  read(path: string): Buffer;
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
      read: () => content,
      write: (_path, _before, after) => void (content = after),
      result: () => content,
    };
  }
  if (flags.staged) {
    const staged = stagedFiles(flags.paths, configuration);
    return { files: [...staged.keys()], unreadable: [], read: (path) => staged.get(path) ?? Buffer.alloc(0) };
  }
  return {
    ...findFiles(flags.paths, project, configuration),
    read: (path) => borrowBytes(path, (start) => formatOfBytes(path, start) !== undefined),
    write: replaceFile,
  };
}
