/** A queue that gives out its items least first. */
interface Heap<T> {
  push(item: T): void;
  pop(): T | undefined;
}

export function createHeap<T>(compare: (a: T, b: T) => number): Heap<T> {
  const items: T[] = [];
  return {
    push(item) {
      let at = items.length;
      for (; at > 0 && compare(item, items[(at - 1) >> 1]) < 0; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
      items[at] = item;
    },
    pop() {
      const [least, last] = [items[0], items.pop()];
      if (last === undefined || items.length === 0) return least;
      let at = 0;
      for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
        if (child + 1 < items.length && compare(items[child + 1], items[child]) < 0) child++;
        if (compare(items[child], last) >= 0) break;
        items[at] = items[child];
      }
      items[at] = last;
      return least;
    },
  };
}
