import { extname } from 'node:path';
import type { Surroundings } from '../formats/surroundings';
import { entryIn, weakMemo } from '../memo';
import type { Manifest } from '../project/manifest';
import { isDeclaration, isInstalled, isMarkdown, isTypeScript } from '../project/paths';
import type { ProjectFile } from '../project/project';

/** What is known of a script besides its path. */
export interface ScriptFacts extends Pick<Surroundings, 'language' | 'kind'> {
  /** The program that its shebang names, with the arguments. */
  shebang?: string;
  /** It opens with `@ts-check`. */
  asksForCheck?: boolean;
  /** A build wrote it. */
  isOutput?: boolean;
}

/** A script in its project: what the rules about tools need to know of it. */
export interface SourceFile extends ScriptFacts {
  inProject: ProjectFile;
  path: string;
  /** Its package. Outside any package, its own folder stands for one. */
  manifest: Manifest;
  extension: string;
  isTypeScript: boolean;
  /** Its extension or its package's `type` makes it an ES module to Node. */
  isModuleToNode: boolean;
}

/** For a file whose text has not been read. */
export function plainSourceFile(inProject: ProjectFile): SourceFile {
  const { path } = inProject;
  return sourceFileOf(inProject, { language: isDeclaration(path) ? 'dts' : isTypeScript(path) ? 'ts' : 'js' });
}

const knownScriptsOf = weakMemo<ProjectFile, Map<string, SourceFile>>(() => new Map());

/** A page or a component can have thousands of scripts. Those of one kind are one SourceFile, with the same tools. */
export function sourceFileOf(inProject: ProjectFile, facts: ScriptFacts): SourceFile {
  const key = [facts.language, facts.kind, facts.shebang, facts.asksForCheck, facts.isOutput].join();
  return entryIn(knownScriptsOf(inProject), key, () => describe(inProject, facts));
}

function describe(inProject: ProjectFile, facts: ScriptFacts): SourceFile {
  const { path, folder } = inProject;
  const manifest = inProject.project.manifestOf(folder);
  const extension = extname(path);
  return {
    ...facts,
    inProject,
    path,
    manifest,
    extension,
    isTypeScript: facts.language !== 'js',
    isModuleToNode:
      /^\.m[jt]s$/.test(extension) || (manifest.fields.type === 'module' && !/^\.c[jt]s$/.test(extension)),
  };
}

export const isPage = ({ extension }: SourceFile): boolean => /^\.html?$/.test(extension);

/** No tool of the project counts for an example in a document, for build output or for what is installed. */
export const isProjectSource = ({ path, isOutput }: SourceFile): boolean =>
  !isOutput && !isMarkdown(path) && !isInstalled(path);
