import { basename, resolve } from 'node:path';
import type { SyntaxNode } from 'unbash';
import { unbash } from '../libraries';

/** One simple command of a shell script. An expansion such as `$FILE` stays as it is written. */
export interface Command {
  /** Without its folder: `tsc` for `./node_modules/.bin/tsc`. */
  program: string;
  /** The program as it is written, and then its arguments. */
  words: string[];
  env: Record<string, string>;
  cwd: string;
  /** The file that its output is redirected into. */
  outputFile?: string;
  /** The packages that `npx eslint@9` or `npx -p x@1 y` names. With no version, the range is `*`. */
  packages?: { name: string; range: string }[];
}

const ASSIGNMENT = /^(\w+)=(.*)/s;

/** Every command of a script, whichever branch it is in. */
export function commandsIn(script: string, startFolder: string, inherited: Command['env'] = {}): Command[] {
  const commands: Command[] = [];
  let [cwd, env] = [startFolder, inherited];
  let outputFile: string | undefined;
  const functions = new Set<string>();
  const visit = (node: SyntaxNode): void => {
    if (node.type === 'Function') functions.add(node.name.value);
    const [outerFolder, outerFile] = [cwd, outputFile];
    outputFile = outputFileOf(node) ?? outerFile;
    if (node.type === 'Command') {
      const assignments = node.prefix.flatMap((part) =>
        part.type === 'Assignment' && part.value.type === 'Word' ? `${part.name}=${part.value.value}` : [],
      );
      const args = node.args.map((arg) => (arg.type === 'Word' ? arg.value : arg.text));
      const command = commandOf([...assignments, ...(node.name ? [node.name.value] : []), ...args], { cwd, env });
      // A folder that is only known at run time, such as `$ROOT`, is taken to be the present one.
      if (/^(?:cd|pushd)$/.test(command.program)) cwd = resolve(cwd, args.findLast((arg) => !/^-|\$/.test(arg)) ?? '.');
      else if (command.program === 'popd') cwd = startFolder;
      else if (command.program === 'export') env = commandOf(args, command).env;
      else if (command.program !== '' || outputFile !== undefined) commands.push({ ...command, outputFile });
    }
    unbash().forEachChild(node, visit);
    if (node.type === 'Subshell' || node.type === 'CommandExpansion') cwd = outerFolder;
    outputFile = outerFile;
  };
  // Scripts are written for cmd too, where a backslash parts a path, and where quotes and brackets need not pair.
  const portable = script.replaceAll('\r', '').replace(/(?<=[\w.])\\(?=[\w*]|\.\.)/g, '/');
  const parsed = unbash().parse(portable);
  if (!parsed.errors?.length) visit(parsed);
  else
    for (const part of portable.split(/[&|;()\n]/)) visit(unbash().parse(part.replace(/^\s*(?:then|else|do)\b/, '')));
  return commands.filter(({ words: [name = ''] }) => !functions.has(name));
}

function outputFileOf(node: SyntaxNode): string | undefined {
  const targets = ('redirects' in node ? node.redirects : []).flatMap((redirect) =>
    redirect.type === 'Redirect' && redirect.operator.includes('>') ? (redirect.target?.value ?? []) : [],
  );
  // As in `2>&1` and `> /dev/null`.
  return targets.find((target) => !/^(?:\d|-|\/dev\/.*|nul)$/i.test(target));
}

/** The words may open with `NAME=value`, also after `env` or `cross-env`. */
export function commandOf(allWords: string[], around: Pick<Command, 'cwd' | 'env'>): Command {
  const env = { ...around.env };
  let start = 0;
  for (const word of allWords) {
    const [, name, value = ''] = ASSIGNMENT.exec(word) ?? [];
    if (name !== undefined) env[name] = value.replace(/^(['"])(.*)\1$/s, '$2');
    else if (word !== 'env' && word !== 'cross-env') break;
    start += 1;
  }
  const words = allWords.slice(start);
  // npx takes a version after the name, and a scoped package by its whole name.
  const name = (words[0] ?? '').replace(/(?<=.)@[^/@]*$/, '');
  return { program: name.startsWith('@') ? name : basename(name).replace(/\.cmd$/, ''), words, env, cwd: around.cwd };
}
