// What the modules of a package have to do with JSON files, from one pass over their text.
import { basename } from 'node:path';
import { append } from '../collections';
import { pairMemo } from '../memo';
import { copyOf } from '../syntax/scanner';
import { linesStartedBy, startsProcesses } from './processes';
import type { Project, ProjectFile } from './project';

const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?['"`]([^'"`\n]{1,300})['"`]/g;
const JSON_FILE_NAME = /['"`/\\ >=]([^'"`/\\ >=\n]{1,200}\.json)\b/g;
const WRITES_FILES = /\b(?:writeFile|writeJson|output(?:File|Json)|copy|cp|rename|move)\w{0,8}\(/;
/** The last step of a path, or the last before a computed name. */
const FOLDER_NAME = /['"`/]([\w@][\w.@-]{0,80})\/?(?=['"`]|\$\{)/g;
const MAY_MOCK = /[mM]ock|replaceEsm|proxyquire|readFile|createRequire/;
/** `vi.mock('a')`, `jest.unstable_mockModule('a')`, `mock.module('a')` and their kin. */
const MOCKED_MODULE = /(?:mock(?:Module|\.module)?|replaceEsm)\(\s*(?:import\()?['"](?:node:)?([^'"]+)/gi;
/** esmock and proxyquire take a map of modules. */
const MAPS_MODULES = /esmock|proxyquire/;
const MAPPED_MODULE = /['"](?:node:)?([\w./-]{1,200})['"]\s*:|\b(fs|module):/g;
/** A spy or a stub on the function itself. */
const REPLACED_FUNCTION =
  /(?:spyOn|method|stub|replace)\([^,\n]{1,60},\s*['"](readFile|createRequire)|\.(readFile|createRequire)\w*\s*=[^=]|['"](mock-fs)['"]/g;
const MODULE_OF_FUNCTION: Record<string, string> = { readFile: 'fs', 'mock-fs': 'fs', createRequire: 'module' };

export interface JsonIndex {
  /** By the path of a JSON file: the modules that import or require it. */
  importers: Map<string, string[]>;
  /** By the name of a JSON file: the modules whose text has it, or that start a script whose text has. */
  namers: Map<string, string[]>;
  /** By the name of a folder: the modules that write files, and whose strings have it. */
  writers: Map<string, string[]>;
  /** By `fs`, `module` or a file's name without `.json`: the modules that replace it, or spy on it. */
  mockers: Map<string, string[]>;
  /** Whether any module starts another program. */
  startsProcesses: boolean;
}

export const jsonIndexOf = pairMemo((project: Project, packageDir: string): JsonIndex => {
  const index: JsonIndex = {
    importers: new Map(),
    namers: new Map(),
    writers: new Map(),
    mockers: new Map(),
    startsProcesses: false,
  };
  for (const path of project.graph.modulesOf(packageDir)) {
    const text = project.disk.readText(path) ?? '';
    for (const json of new Set(jsonImportedBy(project.file(path), text))) append(index.importers, json, path);
    const isStarter = startsProcesses(text);
    index.startsProcesses ||= isStarter;
    const withStarted = isStarter ? [text, ...linesStartedBy(project, path, text)].join(' ') : text;
    for (const name of new Set(withStarted.includes('.json') ? capturesOf(JSON_FILE_NAME, withStarted) : []))
      append(index.namers, name, path);
    for (const name of new Set(WRITES_FILES.test(text) ? capturesOf(FOLDER_NAME, text) : []))
      append(index.writers, name, path);
    for (const name of new Set(mockedBy(text))) append(index.mockers, name, path);
  }
  return index;
});

/** A capture would keep the file's whole text in memory, so each is copied. */
const capturesOf = (pattern: RegExp, text: string): string[] =>
  [...text.matchAll(pattern)].map(([, ...groups]) => copyOf(groups.find(Boolean) ?? ''));

/** Few modules load JSON, and only those are lexed. */
function jsonImportedBy(file: ProjectFile, text: string): string[] {
  if (![...text.matchAll(SPECIFIER)].some(([, specifier = '']) => file.mayResolveToJson(specifier))) return [];
  return file.project.graph
    .moduleAt(file.path, 'bundler')
    .edges.flatMap(({ path }) => (path.endsWith('.json') ? path : []));
}

function mockedBy(source: string): string[] {
  if (!MAY_MOCK.test(source)) return [];
  const text = source.replace(/^[ \t]*\/\/.*/gm, '');
  const modules = [
    ...capturesOf(MOCKED_MODULE, text),
    ...(MAPS_MODULES.test(text) ? capturesOf(MAPPED_MODULE, text) : []),
  ];
  return [
    ...modules.map((specifier) => (specifier === 'fs/promises' ? 'fs' : basename(specifier, '.json'))),
    ...capturesOf(REPLACED_FUNCTION, text).flatMap((name) => MODULE_OF_FUNCTION[name] ?? []),
  ];
}

export const jsonImportersOf = (project: Project, json: string, packageDirs: Iterable<string>): string[] =>
  [...new Set(packageDirs)].flatMap((folder) => jsonIndexOf(project, folder).importers.get(json) ?? []);
