// Keeps the settings and the recovery copy in the browser. Where it refuses, the page works without.
"use strict";

const SETTINGS_KEY = "frustum-lab settings";
const RECOVERY_PREFIX = "frustum-lab recovery ";
/** The tab holds a lock of this name for as long as it lives, so that no other offers its copy. */
const OWN_KEY = RECOVERY_PREFIX + Date.now() + "-" + Math.floor(Math.random() * 1e9);

/** @returns {string} */
function storedSettings() {
  try {
    return localStorage.getItem(SETTINGS_KEY) ?? "";
  } catch {
    return "";
  }
}

/** The copies of tabs that are gone, the newest last. @returns {Promise<object[]>} */
async function orphans() {
  /** @type {(string | undefined)[]} */
  let alive = [];
  try {
    navigator.locks.request(OWN_KEY, () => new Promise(() => {})).catch(() => {});
    alive = ((await navigator.locks.query()).held ?? []).map((lock) => lock.name);
  } catch {
    // Without locks, it is better to offer too much than too little.
  }
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(RECOVERY_PREFIX) && !alive.includes(key));
    return keys.sort().map((key) => {
      const { time, text } = JSON.parse(localStorage[key]);
      return { key, text, minutes_old: Math.max(0, Math.floor((Date.now() - time) / 60000)) };
    });
  } catch {
    return [];
  }
}

let lastSettings = "";

/**
 * Takes a `Stored` of src/web/tab.rs.
 * @param {{settings: string, recovery: string | null, settled: string[]}} stored
 * @returns {boolean} whether all unsaved work is safe
 */
function store({ settings, recovery, settled }) {
  try {
    // An idle tab must not write over the progress that another has made.
    if (settings !== lastSettings) localStorage.setItem(SETTINGS_KEY, settings);
    lastSettings = settings;
    if (recovery === null) localStorage.removeItem(OWN_KEY);
    else localStorage.setItem(OWN_KEY, JSON.stringify({ time: Date.now(), text: recovery }));
    for (const key of settled) localStorage.removeItem(key);
    return true;
  } catch {
    return recovery === null;
  }
}
