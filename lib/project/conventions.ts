// What a file is, by its name alone.
import { basename, dirname } from 'node:path';
import type { ProjectBase } from './manifest';
import { isBelow, relativePath } from './paths';

const TEST_DATA = /(?:^|\/)_{0,2}(?:(?:test-?)?fixtures?|snapshots?|test-?data)_{0,2}\/|\.snap$/i;
const TEST_NAME = /^test\.[^/]*$|[._](?:test|spec|stories|cy)\.[^/]*$|(?:^|\/)__(?:tests?|mocks)__\//;
const TEST_SETUP = /(?:^|\/)(?:(?:vitest|jest|tests?)[.-]setup|setup-?tests)\.[^/]*$/i;
/** Further down, a folder of such a name may be a route of an application. */
const TEST_FOLDER = /^(?:test(?:s|ing|-utils|-helpers)?|specs?|e2e|cypress)\//;
const CONFIG = /^[^.].*\.conf(?:ig)?\.[cm]?[jt]s$|^\..+rc\.[cm]?[jt]s$|^(?:gulp|grunt)file\./i;

/** Only the folders inside the project count, wherever the project lies and the command is run. */
export function isInTestData({ manifestsAbove }: ProjectBase, path: string): boolean {
  const folder = dirname(path);
  const top = manifestsAbove(folder).at(-1)?.folder ?? (isBelow(process.cwd(), path) ? process.cwd() : folder);
  return TEST_DATA.test(relativePath(top, path));
}

/** A test, or a file that only serves tests. */
export function isTest(project: ProjectBase, path: string): boolean {
  const name = relativePath(project.manifestOf(dirname(path)).folder, path);
  return TEST_NAME.test(name) || TEST_FOLDER.test(name) || TEST_SETUP.test(name);
}

export const isTestOrTestData = (project: ProjectBase, path: string): boolean =>
  isInTestData(project, path) || isTest(project, path);

/** A script that sets a tool up. */
export const isConfig = (path: string): boolean => CONFIG.test(basename(path));
