/**
 * Lets a panel, which draws at once, show what takes time to load. The function that this gives returns the result
 * for a key once there is one, and calls `onLoad` then. Only the last key is kept, and a failure gives no result.
 */
export function later<Key, Result>(
  load: (key: Key) => Promise<Result>,
): (key: Key, onLoad: () => void) => Result | undefined {
  let last: { key: Key; result?: Result } | undefined;
  return (key, onLoad) => {
    if (last?.key === key) return last?.result;
    const asked: typeof last = (last = { key });
    load(key).then(
      (result) => {
        asked.result = result;
        onLoad();
      },
      () => undefined,
    );
    return undefined;
  };
}
