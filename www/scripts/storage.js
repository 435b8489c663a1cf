// Keeps each tab's results in IndexedDB. The store "saved" holds, by key:
//   ["record", name, tab]   what the page saved under that name in that tab
//   ["entry", name, tab]    when that was, and the ids of the attachments that it refers to
//   ["attachment", id]      large data that never changes, which tabs and records share
//   name                    a record of format 1, which knew no tabs
window.openStorage = async () => {
  "use strict";

  /** @typedef {{name: string, tab: string, time: number, attachments: string[]}} Entry */

  /** Under each name, the records of all open tabs are kept, and of this many closed ones. */
  const MOST_CLOSED_TABS = 8;
  /** Milliseconds after which storage that is stuck counts as empty. */
  const PATIENCE = 10_000;

  /** @param {string} kind */
  const all = (kind) => IDBKeyRange.bound([kind], [kind, []]);

  /** @returns {{tab: string, earlier?: string}} this tab's id, and its id before this page load */
  function identify() {
    const fresh = `tab ${Math.random()}`;
    try {
      const earlier = sessionStorage.getItem("stardisc-tab") ?? undefined;
      // A duplicated tab gets a copy of the session, in which the page is still open.
      const tab = sessionStorage.getItem("stardisc-open") ? fresh : (earlier ?? fresh);
      const open = () => sessionStorage.setItem("stardisc-open", "1");
      sessionStorage.setItem("stardisc-tab", tab);
      open();
      addEventListener("pageshow", open);
      addEventListener("pagehide", () => sessionStorage.removeItem("stardisc-open"));
      return { tab, earlier };
    } catch {
      return { tab: fresh };
    }
  }

  const { tab, earlier } = identify();
  navigator.locks?.request(tab, () => new Promise(() => {})).catch(() => undefined);

  /** @type {Promise<IDBDatabase> | undefined} */
  let database;
  /** By name, the attachments that this tab's stored record keeps from being deleted. */
  const stored = /** @type {Map<string, string[]>} */ (new Map());

  /**
   * Settles once the transaction is complete. A connection that was closed is opened again.
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => unknown} work
   * @param {number} [tries]
   * @returns {Promise<unknown>}
   */
  async function transact(mode, work, tries = 2) {
    database ??= new Promise((resolve, reject) => {
      const opening = indexedDB.open("stardisc", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("saved");
      opening.onsuccess = () => resolve(Object.assign(opening.result, { onversionchange: () => opening.result.close() }));
      opening.onerror = () => reject(opening.error);
    });
    try {
      const transaction = (await database).transaction("saved", mode);
      return await new Promise((resolve, reject) => {
        Object.assign(transaction, { oncomplete: resolve, onabort: () => reject(transaction.error) });
        Promise.resolve(work(transaction.objectStore("saved"))).catch(reject);
      });
    } catch (error) {
      database?.then((connection) => connection.close(), () => undefined);
      database = undefined;
      stored.clear();
      if (tries === 1) throw error;
      return transact(mode, work, tries - 1);
    }
  }

  /**
   * @template T
   * @param {IDBRequest<T>} request
   * @returns {Promise<T>}
   */
  const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));

  /**
   * @param {IDBObjectStore} store
   * @returns {Promise<Entry[]>} the latest first
   */
  const entriesOf = async (store) => (await answer(store.getAll(all("entry")))).sort((a, b) => b.time - a.time);

  /** @returns {Promise<unknown>} */
  async function prune() {
    const locks = await navigator.locks?.query().catch(() => undefined);
    const openTabs = new Set([tab, ...(locks?.held ?? []).map(({ name }) => name)]);
    return transact("readwrite", async (store) => {
      const entries = await entriesOf(store);
      const closed = entries.filter((entry) => !openTabs.has(entry.tab));
      const old = closed.filter((entry) => closed.filter(({ name }) => name === entry.name).indexOf(entry) >= MOST_CLOSED_TABS);
      for (const { name, tab } of old) for (const kind of ["record", "entry"]) store.delete([kind, name, tab]);
      const needed = new Set(entries.flatMap((entry) => (old.includes(entry) ? [] : entry.attachments)));
      for (const key of /** @type {string[][]} */ (await answer(store.getAllKeys(all("attachment"))))) {
        if (!needed.has(key[1])) store.delete(key);
      }
    });
  }

  const isReload = performance.getEntriesByType("navigation").some((visit) => "type" in visit && visit.type !== "navigate");
  const records = /** @type {Map<unknown, Saved>} */ (new Map());
  const attachments = /** @type {Map<string, unknown>} */ (new Map());

  /**
   * Under each name, reads this tab's record, or else the latest of any tab.
   * @param {IDBObjectStore} store
   * @returns {Promise<void>}
   */
  async function read(store) {
    const entries = await entriesOf(store);
    const ids = ["set", "done"].flatMap((name) => new URLSearchParams(location.hash.slice(1)).getAll(name));
    for (const entry of [...entries.filter((entry) => entry.tab === earlier), ...entries]) {
      if (records.has(entry.name)) continue;
      const [record, isOwn] = [await answer(store.get(["record", entry.name, entry.tab])), entry.tab === earlier];
      records.set(entry.name, { record, isOwn, isReloaded: isOwn && isReload });
      if (entry.tab === tab) stored.set(entry.name, entry.attachments);
      ids.push(...entry.attachments);
    }
    for (const name of await answer(store.getAllKeys(IDBKeyRange.upperBound([])))) {
      if (!records.has(name)) records.set(name, { record: await answer(store.get(name)), isOwn: true, isReloaded: false });
    }
    for (const id of new Set(ids)) attachments.set(id, await answer(store.get(["attachment", id])));
  }

  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  await Promise.race([transact("readonly", read).catch(() => undefined), patience]);

  return {
    async save(name, record, ids = [], attachment = () => undefined) {
      const before = stored.get(name);
      await transact("readwrite", (store) => {
        const present = [...stored.values()].flat();
        for (const id of ids.filter((id) => !present.includes(id))) store.put(attachment(id), ["attachment", id]);
        store.put(record, ["record", name, tab]);
        store.put({ name, tab, time: Date.now(), attachments: ids }, ["entry", name, tab]);
        stored.set(name, ids);
        // Left to commit by itself, a write is lost to a reload that comes straight after it.
        store.transaction.commit();
      });
      if (before?.join() !== ids.join()) await prune();
    },
    takeSaved(name) {
      const saved = records.get(name);
      records.delete(name);
      return saved;
    },
    savedAttachment: (id) => attachments.get(id),
  };
};
