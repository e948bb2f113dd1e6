import { isRecord } from '../collections';
import { declaredNames, type Manifest } from '../project/manifest';
import type { Project } from '../project/project';

const APPLICATION_FRAMEWORKS = ['next', 'nuxt', 'react-scripts', '@vue/cli-service', 'expo', 'gatsby', 'electron'];

/** Not private, with something to import or run, and no application. */
export function isPublished({ disk }: Project, manifest: Manifest): boolean {
  const { fields, folder } = manifest;
  const offers = fields.exports ?? fields.bin ?? fields.files ?? fields.main;
  if (fields.private || typeof fields.name !== 'string' || offers === undefined) return false;
  const needs = (name: string): boolean => isRecord(fields.dependencies) && name in fields.dependencies;
  const isLibrary = fields.exports !== undefined || fields.peerDependencies !== undefined;
  const usesFramework = APPLICATION_FRAMEWORKS.some((name) =>
    isLibrary ? needs(name) : declaredNames(manifest).has(name),
  );
  return !usesFramework && !disk.has(folder, 'index.html');
}
