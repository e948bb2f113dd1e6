// Finds the changes with which the checks pass, in few runs.

/** A failure. It tells whether its output names a change. */
type Rejection<Change> = (change: Change) => boolean;

export interface Judge<Change> {
  runsLeft(): number;
  /** Tries these changes on top of those that were accepted. Nothing if they pass, and are then accepted too. */
  attempt(changes: Change[]): Promise<Rejection<Change> | undefined>;
}

/** Changes that fail when they are all applied. */
interface Suspects<Change> {
  changes: Change[];
  isNamed: Rejection<Change>;
}

/** A tool that refuses this many changes, each tried alone, is taken to refuse them all. */
const SAMPLES = 3;

/**
 * Gets as many of the failing changes accepted as the runs allow, and gives those that were shown to be at fault. Each
 * attempt builds on all that passed before, so of two changes that fail only together, one is kept.
 */
export async function searchFaults<Change>(sets: Suspects<Change>[], judge: Judge<Change>): Promise<Change[]> {
  let untried: Change[] = [];
  while (sets.length > 0 && judge.runsLeft() > 0) {
    const largest = sets.reduce((a, b) => (b.changes.length > a.changes.length ? b : a));
    const runsNeeded = Math.ceil(Math.log2(largest.changes.length));
    // What was put aside is tried in one run: last, or before the runs are used up.
    if (untried.length > 0 && (runsNeeded === 0 || runsNeeded >= judge.runsLeft())) {
      const isNamed = await judge.attempt(untried);
      if (isNamed) sets.push({ changes: untried, isNamed });
      untried = [];
    } else if (runsNeeded > 0) {
      const [tried, rest] = split(largest);
      const isNamed = await judge.attempt(tried);
      Object.assign(largest, isNamed ? { changes: tried, isNamed } : { changes: rest });
      if (isNamed) untried = [...untried, ...rest];
    } else {
      break;
    }
  }
  return sets.flatMap(({ changes }) => (changes.length === 1 ? changes : []));
}

/**
 * For sets of changes that a tool may refuse one and all, where a search would spend every run in vain. So a set that
 * fails is searched only if a sample of it passes, and only once every set has had its turn.
 */
export async function searchDoubtful<Change>(sets: Change[][], judge: Judge<Change>): Promise<void> {
  const attemptEach = async (lists: Change[][]): Promise<Suspects<Change>[]> => {
    const failing: Suspects<Change>[] = [];
    for (const changes of lists) {
      const isNamed = judge.runsLeft() > 0 && (await judge.attempt(changes));
      if (isNamed) failing.push({ changes, isNamed });
    }
    return failing;
  };
  const promising: Change[][] = [];
  for (const { changes, isNamed } of (await attemptEach(sets)).filter((set) => set.changes.length > 1)) {
    // Those that the failure does not name are the likeliest to pass. Neighbours are often alike, so the ends alternate.
    const [unnamed, named] = [changes.filter((change) => !isNamed(change)), changes.filter(isNamed)];
    for (let tries = 0; tries < Math.min(SAMPLES, changes.length) && judge.runsLeft() > 0; tries += 1) {
      const from = unnamed.length > 0 ? unnamed : named;
      if (await judge.attempt(from.splice([0, -1][tries] ?? from.length / 2, 1))) continue;
      promising.push([...unnamed, ...named]);
      break;
    }
  }
  await searchFaults(await attemptEach(promising), judge);
}

/** Those that the failure does not name, and those that it does. If it names none or all, two halves. */
function split<Change>({ changes, isNamed }: Suspects<Change>): [Change[], Change[]] {
  const named = changes.filter(isNamed);
  if (named.length > 0 && named.length < changes.length) return [changes.filter((change) => !isNamed(change)), named];
  const middle = Math.ceil(changes.length / 2);
  return [changes.slice(0, middle), changes.slice(middle)];
}
