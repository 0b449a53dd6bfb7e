/** Tells whether a value differs from the last one under its key. A reconnection repeats what is retained. */
export function changeDetector(): (key: string, value: unknown) => boolean {
  const last = new Map<string, string>();
  return (key, value) => {
    const text = JSON.stringify(value);
    const changed = text !== last.get(key);
    last.set(key, text);
    return changed;
  };
}
