import { dirname, extname, posix, relative } from 'node:path';
import { memo, once, weakMemo } from '../memo';
import { toPosix } from '../project/paths';
import type { Project, ProjectFile } from '../project/project';
import type { Tsconfig } from '../project/tsconfig';
import { Compiler } from './compiler';
import { Inventory } from './inventory';

/** What the text of a script says of it. */
export interface Script {
  language: string;
  /** Set where the format, and not the project, decides whether static imports are allowed. */
  kind?: 'esm' | 'commonjs';
  hasShebang: boolean;
  /** It opens with `@ts-check`. */
  asksForCheck?: boolean;
}

const TOOLING = /^(?:scripts?|bin|tools|\.github)\/|^[^/]*\.config\.[^/]+$|^(?:\.[^/]+rc|gulpfile|Gruntfile)\.[^/]+$/;
const TEST = /(?:^|\/)(?:tests?|__tests__|specs?|e2e)[/.]|[.-](?:test|spec)\./;
const WITH_LOADER = /^(?:-r|--(?:require|import|(?:experimental-)?loader|exec))$/;

/** The files that the package's own scripts give to Node with no loader. */
const nodeEntriesOf = weakMemo((inventory: Inventory) =>
  inventory.commands().flatMap(({ words, folder }) => {
    const isPlain = words.some((word) => /^node(?:mon)?$/.test(word)) && !words.some((word) => WITH_LOADER.test(word));
    const entry = isPlain && folder === inventory.manifests[0]?.folder && words.find((word) => /\.[cm]?js$/.test(word));
    return entry ? posix.normalize(entry) : [];
  }),
);

const compilerOf = weakMemo((project: Project) =>
  memo((tsconfig: Tsconfig) => {
    const inventory = Inventory.of(project)(project.manifestsAbove(dirname(tsconfig.path)));
    return new Compiler(tsconfig, inventory.find('typescript'), project.disk);
  }),
);

/** A script in its project: what the rules about tools need to know of it. */
export class Subject {
  readonly inventory: Inventory;
  /** From its package's folder, with forward slashes. */
  readonly route: string;
  readonly extension: string;
  readonly isTypeScript: boolean;
  readonly isDeclaration: boolean;
  readonly isInModulePackage: boolean;
  /** A command such as `node src/main.js` loads it as it stands. */
  readonly isRunByNode: boolean;
  /** A config, a script or a server: not what the project's bundler builds, unless that names it. */
  readonly isTooling: boolean;
  readonly isTest: boolean;

  constructor(
    readonly file: ProjectFile,
    private readonly script: Script,
  ) {
    const manifests = file.manifests();
    this.inventory = Inventory.of(file.project)(manifests);
    this.route = toPosix(relative(manifests[0]?.folder ?? dirname(file.path), file.path));
    this.extension = extname(file.path);
    this.isTypeScript = script.language !== 'js';
    this.isDeclaration = script.language === 'dts';
    this.isInModulePackage = manifests[0]?.fields.type === 'module';
    const entries = this.isTypeScript ? [] : nodeEntriesOf(this.inventory);
    const [top = ''] = this.route.split('/');
    this.isRunByNode = entries.includes(this.route);
    // `node server/index.js` speaks for the rest of `server/` too.
    const isBesideEntry = top !== 'lib' && entries.some((entry) => entry.startsWith(`${top}/`));
    this.isTooling =
      TOOLING.test(this.route) || (top !== 'src' && (script.hasShebang || this.isRunByNode || isBesideEntry));
    this.isTest = TEST.test(this.route);
  }

  /** The tsconfigs that compile or check it. JavaScript is often listed only for the editor's sake. */
  readonly compilers: () => Compiler[] = once(() => {
    const compilers = this.file.ownership().configs.map(compilerOf(this.file.project));
    if (this.isTypeScript) return compilers;
    if (this.script.kind) return [];
    return compilers.filter(
      ({ emits, checksJs, options }) => checksJs || this.script.asksForCheck || (emits && options.outDir),
    );
  });

  /** The tsconfig whose output is what runs. */
  emitter(): Compiler | undefined {
    const [owner] = this.script.kind ? [] : this.compilers();
    return this.isTypeScript || owner?.emits ? owner : undefined;
  }

  /** Whether tsc parses it, which it does even with JavaScript that it does not check. */
  isListed(): boolean {
    const isInTsconfig = (): boolean =>
      this.file.ownership().configs.some(({ path }) => !path.endsWith('jsconfig.json'));
    return this.compilers().length > 0 || (!this.script.kind && isInTsconfig());
  }

  /** Whether the build is tsc's output, which Node then loads. */
  readonly isEmitted: () => boolean = once(
    () =>
      this.emitter()?.emits === true &&
      this.inventory
        .commands()
        .some(
          ({ words, purposes }) =>
            purposes.has('build') &&
            words.includes('tsc') &&
            !words.some((word) => /^--(?:noEmit|emitDeclarationOnly)$/.test(word)),
        ),
  );
}
