// Made-up installs for --doctor.
import fs from 'node:fs';
import path from 'node:path';
import { Folder } from './project.mjs';
import { installed } from './toolchain.mjs';

export const BARE = "import data from './data.json';\n";
export const DATA = { 'data.json': { name: 'data' } };

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** The files of an ES module package, installed in `folder`. */
export function installedAt(folder, manifest, files) {
  const name = folder.split('node_modules/').at(-1);
  return under(folder, { 'package.json': { name, version: '1.0.0', type: 'module', ...manifest }, ...DATA, ...files });
}

export function app(dependencies, files, manifest) {
  const ranges = Object.fromEntries(dependencies.map((name) => [name, '*']));
  return new Folder({ 'package.json': { name: 'app', type: 'module', dependencies: ranges, ...manifest }, ...files });
}

/** A private package that has these tools installed. */
export const using = (tools, scripts, files, manifest) =>
  new Folder({
    ...installed(tools, { private: true, scripts, ...manifest }),
    ...DATA,
    ...under('src', DATA),
    ...files,
  });

export function link(folder, name, target) {
  fs.mkdirSync(path.dirname(folder.path(name)), { recursive: true });
  fs.symlinkSync(folder.path(target), folder.path(name));
}

export const diagnosis = (folder, options) => folder.report(['--doctor'], options);
export const placesOf = (places) => places.map(({ path, line }) => `${path}:${line}`);
export const failingIn = (folder) => placesOf(diagnosis(folder).dependencies.failing.flatMap(({ places }) => places));

/** The patch commands of a report, as a script. */
export const commandsIn = (screen) =>
  screen
    .match(/^ {6}\S.*/gm)
    .filter((line) => !/:\d+$|--verbose lists$/.test(line))
    .join('\n');
