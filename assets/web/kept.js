// Settings and unsaved work in local storage, which a browser may refuse at any call.

/** Later pages' names sort after it. */
const name = `${String(Date.now()).padStart(20, "0")}-${Math.random().toString(36).slice(2)}`;
const livingPages = [name];

export const pageName = () => name;

/** Holds a lock for as long as the page lives, so that another tab does not take its work for abandoned. */
export async function claimPage() {
  try {
    navigator.locks.request(name, () => new Promise(() => {})).catch(() => {});
    livingPages.push(...((await navigator.locks.query()).held ?? []).flatMap((lock) => lock.name ?? []));
  } catch {
    // There are no locks on plain HTTP. Work that is offered twice is better than work that is lost.
  }
}

/**
 * @template T
 * @param {(storage: Storage) => T} use
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** @param {string} key */
export const readKept = (key) => withStorage((storage) => storage.getItem(key));

/**
 * @param {string} key
 * @param {string} text
 */
export const writeKept = (key, text) => withStorage((storage) => (storage.setItem(key, text), true)) ?? false;

/** @param {string} key */
export const removeKept = (key) => withStorage((storage) => storage.removeItem(key));

/** @param {string} prefix */
export function abandonedKeys(prefix) {
  const isAbandoned = (/** @type {string} */ key) => !livingPages.some((page) => key === `${prefix}${page}.ron`);
  return (withStorage(Object.keys) ?? []).filter((key) => key.startsWith(prefix) && isAbandoned(key));
}
