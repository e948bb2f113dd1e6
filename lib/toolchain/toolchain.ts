import { dirname, extname, relative } from 'node:path';
import { memo, once } from '../memo';
import type { ConfigProblem, Manifest } from '../project/manifest';
import { toPosix } from '../project/paths';
import type { Project, ProjectFile } from '../project/project';
import type { Tsconfig } from '../project/tsconfig';
import { Compiler } from './compiler';
import type { Constraint } from './constraint';
import { constraintsOn } from './limits';
import { Tools } from './tools';

export interface Script {
  language: string;
  /** Set where the format, and not the project, decides whether static imports are allowed. */
  kind?: 'esm' | 'commonjs';
  hasShebang: boolean;
}

const RUN_AS_IS = /^(?:scripts?|bin|tools)\/|^[^/]*\.config\.[^/]+$|^(?:\.[^/]+rc|gulpfile|Gruntfile)\.[^/]+$/;

const sharedBy = memo((project: Project) => {
  const toolsOf = memo((manifests: Manifest[]) => new Tools(project.disk, manifests));
  const compilerOf = memo(
    (tsconfig: Tsconfig) =>
      new Compiler(tsconfig, toolsOf(project.manifestsAbove(dirname(tsconfig.path))).find('typescript'), project.disk),
  );
  return { toolsOf, compilerOf };
});

/** The tools that read one script. */
export class Toolchain {
  constructor(
    private readonly file: ProjectFile,
    private readonly script: Script,
  ) {}

  declares(...names: string[]): boolean {
    return this.tools().declares(...names);
  }

  /** The malformed package.json or tsconfig that the script's facts depend on. */
  problem(): ConfigProblem | undefined {
    return (
      this.file.manifests()[0]?.problem ?? (this.script.language === 'js' ? undefined : this.file.ownership().problem)
    );
  }

  /** The tsconfigs that compile or check it. JavaScript is often listed only for the editor's sake. */
  compilers(): Compiler[] {
    const compilers = this.file.ownership().configs.map(sharedBy(this.file.project).compilerOf);
    if (this.script.language !== 'js') return compilers;
    if (this.script.kind) return [];
    return compilers.filter(
      ({ emits, checksJs, tsconfig }) => checksJs || (emits && tsconfig.config.compilerOptions?.outDir),
    );
  }

  /** The tsconfig whose output is what runs. */
  emitter(): Compiler | undefined {
    const [owner] = this.script.kind ? [] : this.compilers();
    return this.script.language !== 'js' || owner?.emits ? owner : undefined;
  }

  readonly constraints = once((): Constraint[] => {
    const { language, hasShebang } = this.script;
    const route = toPosix(relative(this.file.manifests()[0]?.folder ?? dirname(this.file.path), this.file.path));
    const isBuilt = language !== 'dts' && !hasShebang && !RUN_AS_IS.test(route);
    return constraintsOn({
      tools: this.tools(),
      compilers: this.compilers(),
      isTypeScript: language !== 'js',
      extension: extname(route),
      isBuilt,
    });
  });

  private tools(): Tools {
    return sharedBy(this.file.project).toolsOf(this.file.manifests());
  }
}
