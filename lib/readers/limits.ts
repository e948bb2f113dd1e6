// The limits that a fix hits in a file's readers, and in its package.
import { entryIn, memo, weakMemo } from '../memo';
import { isWithin } from '../project/package';
import type { Reason } from '../reason';
import { READ_AT_RUN_TIME } from '../old-tools/core/common-limits';
import type { Fix, FixShape } from '../old-tools/core/fix';
import { effectOf } from '../old-tools/core/limit';
import type { SourceFile } from '../old-tools/core/source-file';
import { limitsOf } from '../old-tools/core/supports';
import type { Detail, Effect, Limit, Setup, ToolRun, ToolUse } from '../old-tools/core/tool';
import { PACKAGE_LIMITS } from '../old-tools/package-json';
import { wrappedBy } from '../old-tools/runs/tool-uses';
import { allReadersOf, isBundled, isLoadedByHost, isPublishedUnbundled, type Reader } from './readers';
import { plainReasonOf, reasonOf } from './reasons';

export interface LimitHit {
  limit: Limit<never>;
  effect: Effect;
  detail: Detail;
  reason: Reason;
  /** Missing for a limit that no tool has. */
  reader?: Reader;
  use?: ToolUse;
  /** The version is known only as a range, which has versions on both sides of the limit. */
  isSuspected?: boolean;
}

interface SetupLimit {
  limit: Limit;
  effect: Effect;
  isSuspected: boolean;
  detail: Detail;
}

/** The warnings of the package follow a rewrite, so a check need not work them out. */
export function limitsHit(file: SourceFile, fix: Fix, isCheck = false): LimitHit[] {
  const setupLimits = SetupLimits.on(fix);
  const ofTools = allReadersOf(file, setupLimits.mayBind).flatMap((reader) =>
    reader.tools().flatMap((use) =>
      setupLimits.of({ run: reader.run, use }).flatMap((inSetup): LimitHit[] => {
        const { run } = reader;
        const { limit, isSuspected } = inSetup;
        const here = limit.when ? limit.when({ file, fix, run, use }) : true;
        if (!here || !(limit.inBundle ? reader.ships() : reader.reads())) return [];
        const detail = here === true ? inSetup.detail : here;
        return [{ ...inSetup, detail, reason: reasonOf(limit, detail, { run, use }, isSuspected), reader, use }];
      }),
    ),
  );
  const facts = {
    file,
    fix,
    isBundled: () => isBundled(file) && !isLoadedByHost(file),
    isPublishedUnbundled: () => isPublishedUnbundled(file),
  };
  const ofPackage = PACKAGE_LIMITS.flatMap((limit): LimitHit[] => {
    const effect = effectOf(limit, fix);
    const detail = effect && !(isCheck && effect === 'warn') && limit.when?.(facts);
    return effect && detail
      ? [{ limit, effect, detail, reason: plainReasonOf(limit, '', detail, file.manifest.path) }]
      : [];
  });
  return [...ofTools, ...ofPackage];
}

/** The limits that runs have on one shape of fix, by their versions and options alone. Each is worked out once. */
export class SetupLimits {
  private static readonly byShape = new Map<string, SetupLimits>();
  private readonly byUse = new WeakMap<ToolUse, SetupLimit[]>();

  static on({ form, from, type, omitsAttribute }: FixShape): SetupLimits {
    const key = [form, from, type, Boolean(omitsAttribute)].join();
    return entryIn(this.byShape, key, () => new SetupLimits({ form, from, type, omitsAttribute }));
  }

  private constructor(private readonly shape: FixShape) {}

  of(setup: Setup): SetupLimit[] {
    const { use } = setup;
    return entryIn(this.byUse, use, () =>
      [...limitsOf(use.tool), ...(use.bundles ? [READ_AT_RUN_TIME] : [])].flatMap(
        (limit) => this.inSetup(limit, setup) ?? [],
      ),
    );
  }

  /** Whether a run has any for some file. In a large workspace, this spares following the imports of most runs. */
  readonly mayBind: (run: ToolRun) => boolean = weakMemo((run: ToolRun) => {
    const mayHaveOne = (use: ToolUse): boolean =>
      this.of({ run, use }).length > 0 ||
      wrappedBy(run, use).some((inner) => inner.wrapped.when !== undefined || mayHaveOne(inner.use()));
    return mayHaveOne(run.use());
  });

  private readonly effectOf = memo((limit: Limit) => effectOf(limit, this.shape));

  private inSetup(limit: Limit, setup: Setup): SetupLimit | undefined {
    const effect = this.effectOf(limit);
    if (!effect || (limit.inBundle && !setup.use.bundles)) return undefined;
    const fit = limit.versions === undefined || isWithin(setup.use.package(), limit.versions);
    const detail = fit && (limit.inSetup ? limit.inSetup(setup) : true);
    return detail ? { limit, effect, isSuspected: fit === 'maybe', detail } : undefined;
  }
}
