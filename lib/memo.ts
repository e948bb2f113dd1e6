/** Computes the value on first use, and keeps it. */
export function once<Value>(compute: () => Value): () => Value {
  let kept: { value: Value } | undefined;
  return () => (kept ??= { value: compute() }).value;
}

/** A key's value in a cache, which is computed if it is not there yet. */
export function entryIn<Key, Value>(
  cache: Pick<Map<Key, Value>, 'get' | 'has'> & { set(key: Key, value: Value): unknown },
  key: Key,
  compute: (key: Key) => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = compute(key);
  cache.set(key, value);
  return value;
}

/** Computes each key's value on first use, and keeps it. */
export function memo<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const kept = new Map<Key, Value>();
  return (key) => entryIn(kept, key, compute);
}

/** As `memo`, for a cache that outlives its keys: a value goes when its object does. */
export function weakMemo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const kept = new WeakMap<Key, Value>();
  return (key) => entryIn(kept, key, compute);
}

/** As `weakMemo`, with one value for each pair of an owner, such as a project, and a key. */
export function pairMemo<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const memoOf = weakMemo((owner: Owner) => memo((key: Key) => compute(owner, key)));
  return (owner, key) => memoOf(owner)(key);
}
