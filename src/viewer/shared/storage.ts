// Values that outlive the page, by key, in IndexedDB. They may hold Blobs. Each call rejects where there is no storage.

const STORE = "values";

let opened: Promise<IDBDatabase> | undefined;

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("geofacet-gl", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function transact<T>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const transaction = (await (opened ??= open())).transaction(STORE, mode);
  const request = ask(transaction.objectStore(STORE));
  // Without this, a page that is being left would never commit.
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

const under = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

export const getValue = <T>(key: string): Promise<T | undefined> => transact("readonly", (store) => store.get(key));

/** The values whose keys start with `prefix`. */
export const getValues = <T>(prefix: string): Promise<T[]> =>
  transact("readonly", (store) => store.getAll(under(prefix)));

export async function putValue(key: string, value: unknown): Promise<void> {
  await transact("readwrite", (store) => store.put(value, key));
}

/** Deletes the values whose keys start with `prefix`. */
export const deleteValues = (prefix: string): Promise<void> =>
  transact("readwrite", (store) => store.delete(under(prefix)));
