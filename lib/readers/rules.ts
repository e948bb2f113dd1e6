// Why a tool counts for a file. The first rule that fits decides, so each may take it that those above it did not.
import { weakMemo } from '../memo';
import { isTest } from '../project/conventions';
import { entryOf } from '../project/manifest';
import { displayPath, isBelow, relativePath } from '../project/paths';
import { isInSourceFolder, type SourceFile } from '../old-tools/core/source-file';
import type { ToolRun } from '../old-tools/core/tool';
import { hasKnownEntries, imports, reaches } from '../old-tools/core/tool-run';
import { neighbourhoodOf, type Relation, runsNear } from './neighbourhood';
import { isOnlyCommand, isOnlyForDevelopment, isOnlyForScripts, isTestData } from './purpose';

/**
 * - `proven`: the run starts from the file, or from one that imports it
 * - `assumed`: the file is of the sort that the run is there for
 * - `guessed`: nothing rules it out. Such a reader holds back only code that works, and `assert` that it may bundle.
 *   A run that is itself a guess never gets more than this
 */
export type Evidence = 'proven' | 'assumed' | 'guessed' | 'none';

/** A run, and a file that it might read. */
export interface Candidate {
  run: ToolRun;
  file: SourceFile;
  /** Where the run's package lies: it is the file's `own`, one `above` that, a `dependent` of it, or any `other`. */
  relation: Relation;
}

export interface Rule {
  name: string;
  evidence: Evidence;
  fits(candidate: Candidate): boolean;
  why: string | ((candidate: Candidate) => string);
}

export const RULES: readonly Rule[] = [
  {
    name: 'not-taken',
    evidence: 'none',
    fits: ({ run, file }) => !run.takes(file),
    why: 'it takes no such file, or is told to ignore it',
  },
  {
    name: 'nearer-tsconfig',
    evidence: 'none',
    // A workspace's tsconfig often includes everything, though each member is compiled with its own.
    fits: ({ run, file, relation }) =>
      run.compiler !== undefined &&
      !run.command &&
      relation === 'above' &&
      isBelow(file.manifest.folder, file.inProject.tsconfig()?.path ?? ''),
    why: "no script names that tsconfig, and the file's package has its own",
  },
  {
    name: 'entry',
    evidence: 'proven',
    fits: ({ run, file }) => run.entries()?.includes(file.path) ?? false,
    why: ({ run }) =>
      run.compiler
        ? `${displayPath(run.compiler.tsconfig.path)} includes it`
        : 'it is among the files that it is given',
  },
  {
    name: 'outside-working-folder',
    evidence: 'none',
    fits: ({ run, file }) => !mayLookAt(run, file.path),
    why: 'a checker does not look outside its folder',
  },
  {
    name: 'imported',
    evidence: 'proven',
    fits: ({ run, file }) => imports(run, file.path),
    why: ({ run, file }) => `${displayPath(run.reach()?.importerOf(file.path) ?? '')} imports it`,
  },

  // The run is not shown to read the file. What follows says whether it may.
  {
    name: 'not-imported',
    evidence: 'none',
    fits: ({ run, relation }) =>
      run.fallback() === 'nothing' ||
      relation === 'other' ||
      (relation === 'dependent' && run.fallback() !== 'workspace'),
    why: 'it reads only the files that it is given, and what they import',
  },
  {
    name: 'in-working-folder',
    evidence: 'assumed',
    fits: ({ run }) => run.fallback() === 'folder',
    why: 'it may be given any file below its folder',
  },
  {
    name: 'test-data',
    evidence: 'none',
    fits: ({ file }) => isTestData(file),
    why: "the file is a test's data",
  },
  {
    name: 'installed-apart',
    evidence: 'none',
    fits: ({ run, file, relation }) =>
      relation === 'above' && !run.project.packages.installedTogether(file.manifest).includes(run.manifest),
    why: "the file's package has a lock file of its own",
  },
  {
    name: 'member-builds-itself',
    evidence: 'none',
    fits: ({ run, file, relation }) => relation === 'above' && run.bundles() && hasOwnBuild(file),
    why: "the file's package has a build of its own",
  },
  {
    name: 'not-for-dependents',
    evidence: 'none',
    fits: ({ file, relation }) =>
      relation === 'dependent' && (isBundledForUsers(file) || isOnlyForDevelopment(file) || isOnlyCommand(file)),
    why: "the file's package gives its dependents a bundle, or does not give them this file",
  },
  {
    name: 'compiled-for-dependent',
    evidence: 'assumed',
    fits: ({ run, file, relation }) => relation === 'dependent' && run.bundles() && hasOwnBuild(file),
    why: "it bundles this package's compiled output, which keeps the attributes",
  },
  {
    name: 'only-for-scripts',
    evidence: 'none',
    fits: ({ run, file }) => run.stage === 'build' && isOnlyForScripts(file),
    why: 'only a script or a config loads the file',
  },
  {
    name: 'loaded-by-node-alone',
    evidence: 'none',
    fits: ({ run, file }) => run.isGuess && run.command !== undefined && isLoadedByNodeAlone(file),
    why: 'nothing is known of that program, and only Node is seen to load the file',
  },
  {
    name: 'read-by-others',
    evidence: 'none',
    fits: ({ run, file, relation }) => hasKnownEntries(run) && (relation !== 'own' || isInUse(file)),
    why: 'its entries are known, and none of them leads to the file',
  },

  // Either its entries are unknown, or nothing at all is seen to load the file.
  {
    name: 'source-of-build',
    evidence: 'assumed',
    fits: ({ run, file }) =>
      run.stage === 'build' && (isInSourceFolder(file) || !hasKnownEntries(run)) && !isLeftOutOf(run, file),
    why: 'the file is source of the package, and what the build leaves out is not known',
  },
  {
    name: 'not-ruled-out',
    evidence: 'guessed',
    fits: () => true,
    why: 'nothing shows that it reads the file, and nothing rules that out',
  },
];

/** False for a checker, if the file is outside its folder and not among its entries. */
export const mayLookAt = (run: ToolRun, path: string): boolean =>
  run.stage !== 'lint' || isBelow(run.cwd, path) || run.entries()?.includes(path) === true;

export const ruleFor = (candidate: Candidate): Rule => RULES.find((rule) => rule.fits(candidate)) as Rule;

/**
 * Whether some run puts the file to use. One with no entries, or a bundler that may have more, counts for all that it
 * may read.
 */
const isInUse = weakMemo((file: SourceFile): boolean =>
  runsNear(file).some((run) => {
    if (!run.putsToUse || !run.takes(file)) return false;
    const entries = run.entries();
    return entries && (entries.isComplete || !run.bundles())
      ? reaches(run, file.path)
      : ruleFor({ run, file, relation: neighbourhoodOf(file).relationOf(run) }).evidence !== 'none';
  }),
);

/** A framework finds its own entries, such as middleware, and a test may be all that is seen to import one. */
function isLeftOutOf(build: ToolRun, file: SourceFile): boolean {
  const loadsAsScript = (run: ToolRun): boolean => ['run', 'config'].includes(run.stage) && reaches(run, file.path);
  return (
    isOnlyForDevelopment(file) &&
    (build.entries() !== undefined || isTest(build.project, file.path) || runsNear(file).some(loadsAsScript))
  );
}

const isLoadedByNodeAlone = weakMemo((file: SourceFile): boolean => {
  const loading = runsNear(file).filter((run) => run.putsToUse && run.stage !== 'publish' && reaches(run, file.path));
  return loading.length > 0 && loading.every(({ tool }) => tool.kind === 'runtime');
});

const isBundledByOwnPackage = (file: SourceFile): boolean =>
  neighbourhoodOf(file)
    .local()
    .some((run) => run.manifest === file.manifest && run.command && run.bundles());

const hasOwnBuild = weakMemo(
  (file: SourceFile): boolean =>
    entryOf(file.manifest, 'scripts', 'build') !== undefined || isBundledByOwnPackage(file),
);

/** Its package has a bundler, and exports what that makes in place of its source. */
const isBundledForUsers = weakMemo((file: SourceFile): boolean => {
  if (!isBundledByOwnPackage(file)) return false;

  const { manifest, inProject } = file;
  const exported = inProject.resolve(String(manifest.fields.name), {
    conditions: ['import'],
    extensions: ['.js', '.ts'],
  });
  const exportsSource =
    exported !== undefined && /^src\/|(?<!\.d)\.[cm]?tsx?$/.test(relativePath(manifest.folder, exported));
  return !exportsSource;
});
