import { memo } from '../memo';
import { readText } from './disk';

/** The scripts whose text suggests that they do something. The last two take the name of a JSON file. */
export interface Clues {
  mockingFs: string[];
  bumpingVersion: string[];
  writing(name: string): string[];
  loading(name: string): string[];
}

const MOCKS_FS =
  /(?:[mM]ock(?:Module|\.module)?\(\s*(?:import\()?['"](?:node:)?fs\b|(?:spyOn|method|stub)\(fs, ['"]readFile|mock-fs['"])/;
const BUMPS_VERSION = /['"`](?:p?npm|yarn)(?: |['"], ?\[['"])version\b/;
const JSON_FILE = /['"`/]([^'"`/\n]{1,100}\.json)['"`]/g;
const LOADED = /(?:from|[rR]equire\w{0,20}(?:\([\w.]{1,20}\))?\()\s?['"][^'"\n]{0,200}$/;
const WRITE = /(?:write(?:File|Json)(?:Sync)?|createWriteStream)\(\s*([\w$]*)/g;
const GIVEN_TO = /(?<![\w$])[\w$]+(?= =)/g;
/** How far before a file's name the call or the variable that takes it can stand. */
const REACH = 200;

/** Reads each script once and keeps no text, since a package can be large. */
export function cluesIn(scripts: readonly string[]): Clues {
  const listFor = (): ((name: string) => string[]) => memo(() => new Array<string>());
  const clues: Clues = { mockingFs: [], bumpingVersion: [], writing: listFor(), loading: listFor() };
  for (const path of scripts) {
    const text = readText(path) ?? '';
    if (text.includes('fs') && MOCKS_FS.test(text)) clues.mockingFs.push(path);
    if (BUMPS_VERSION.test(text)) clues.bumpingVersion.push(path);
    if (!text.includes('.json')) continue;

    const add = (list: string[]): unknown => list.at(-1) === path || list.push(path);
    const written = new Set([...text.matchAll(WRITE)].map(([, variable]) => variable));
    for (const { 1: name = '', index } of text.matchAll(JSON_FILE)) {
      const before = text.slice(Math.max(index - REACH, 0), index + 1);
      if (LOADED.test(before)) add(clues.loading(name));
      const isWritten = before.search(WRITE) !== -1 || before.match(GIVEN_TO)?.some((each) => written.has(each));
      if (isWritten) add(clues.writing(name));
    }
  }
  return clues;
}
