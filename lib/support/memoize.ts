// support/ holds small general pieces that any layer may use. They are independent, so there is no order to read them
// in. This file, the most used, has the functions for caching results.
import { detached } from "./detached.js";

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** Returns the cached value for a key, computing and storing it the first time. An `undefined` result is cached too. */
export function remember<Key, Value>(cache: Cache<Key, Value>, key: Key, compute: (key: Key) => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const stored = typeof key === "string" ? (detached(key) as Key) : key;
  const value = compute(stored);
  cache.set(stored, value);
  return value;
}

/** Memoizes a function of one object. The cache is weak, so it keeps no object alive. */
export function oncePer<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => cache.get(key) ?? remember(cache, key, compute);
}

/** Turns a function into one that runs once, on first use. */
export function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Turns a function into one that runs again only when its argument differs from the last one. */
export function rememberLast<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  let last: { key: Key; value: Value } | undefined;
  return (key) => (last?.key === key ? last : (last = { key, value: compute(key) })).value;
}
