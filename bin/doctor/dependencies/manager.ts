import { dirname, join } from 'node:path';
import { fieldsAt, isFile, peekAt } from '../disk';

export type ManagerName = 'npm' | 'pnpm' | 'yarn' | 'yarn-berry' | 'bun';

export interface Manager {
  name: ManagerName;
  /** The folder of the lock file, where its commands run. */
  root: string;
  /** It has left a trace, such as a lock file. Otherwise it is a guess. */
  isKnown: boolean;
  isPlugAndPlay: boolean;
}

/** What each leaves in a project. What it writes while installing comes first, since a project can have two lock files. */
const TRACES: [file: string, name: ManagerName][] = [
  ['.pnp.cjs', 'yarn-berry'],
  ['node_modules/.modules.yaml', 'pnpm'],
  ['node_modules/.yarn-state.yml', 'yarn-berry'],
  ['node_modules/.yarn-integrity', 'yarn'],
  ['pnpm-lock.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['package-lock.json', 'npm'],
  ['npm-shrinkwrap.json', 'npm'],
  ['node_modules/.package-lock.json', 'npm'],
];

/** The package manager that installs for a folder. */
export function managerOf(folder: string): Manager {
  for (let root = folder; dirname(root) !== root; root = dirname(root)) {
    const name = managerAt(root);
    if (name)
      return {
        name,
        root,
        isKnown: true,
        isPlugAndPlay: ['.pnp.cjs', '.pnp.js'].some((file) => isFile(join(root, file))),
      };
  }
  const declared = /^(?:pnpm|yarn|bun)(?=@)/.exec(String(fieldsAt(join(folder, 'package.json'))?.packageManager));
  return {
    name: (declared?.[0] as ManagerName | undefined) ?? 'npm',
    root: folder,
    isKnown: false,
    isPlugAndPlay: false,
  };
}

function managerAt(folder: string): ManagerName | undefined {
  const has = (file: string): boolean => isFile(join(folder, file));
  const [file, name] = TRACES.find(([trace]) => has(trace)) ?? [];
  if (file === undefined || !/lockb?(?:\.yaml)?$/.test(file)) return name;
  if (has('node_modules/.package-lock.json')) return 'npm';
  return name === 'yarn' && peekAt(join(folder, file))?.includes('\n__metadata:') ? 'yarn-berry' : name;
}

/** The name of its command. */
export const programOf = ({ name }: Manager): string => (name === 'yarn-berry' ? 'yarn' : name);
