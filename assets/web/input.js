// Turns the browser's pointer, key and file events into the messages of src/web/events.rs.
"use strict";

/** @typedef {(message: object) => void} Send */

/** With Ctrl or Cmd, these are the app's. The browser keeps the others, such as L and T. */
const SHORTCUTS = /^[aeorsyz0=+-]$/i;
const MAX_DROPPED_FILES = 2000;

/** @param {Send} send @param {KeyboardEvent | MouseEvent} event */
function sendModifiers(send, event) {
  const command = event.ctrlKey || event.metaKey;
  send({ kind: "modifiers", alt: event.altKey, ctrl: event.ctrlKey, shift: event.shiftKey, command });
}

/**
 * A browser opens a file dialog, the full screen or a tablet's keyboard only from inside an event: hence `drawNow`.
 * @param {HTMLCanvasElement} canvas @param {Send} send @param {() => void} drawNow
 */
function listenToPointers(canvas, send, drawNow) {
  /** @param {PointerEvent} event @param {"start" | "move" | "end"} phase */
  function forward(event, phase) {
    const scale = canvas.width / canvas.getBoundingClientRect().width;
    const place = { x: event.clientX * scale, y: event.clientY * scale };
    const isFinger = event.pointerType === "touch";
    if (isFinger) send({ kind: "touch", ...place, id: event.pointerId >>> 0, phase });
    if (!event.isPrimary) return;
    sendModifiers(send, event);
    send({ kind: "move", ...place });
    // A finger does not hover first, so the app must see where it is before it presses.
    if (isFinger && phase === "start") drawNow();
    if (phase !== "move") send({ kind: "button", ...place, button: Math.max(event.button, 0), pressed: phase === "start" });
    if (phase === "end") drawNow();
    if (isFinger && phase === "end") send({ kind: "leave" });
  }
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    forward(event, "start");
  });
  canvas.addEventListener("pointermove", (event) => forward(event, "move"));
  canvas.addEventListener("pointerup", (event) => forward(event, "end"));
  canvas.addEventListener("pointercancel", (event) => forward(event, "end"));
  canvas.addEventListener("pointerleave", (event) => event.isPrimary && send({ kind: "leave" }));
  // A press must not take the keyboard from the hidden text field.
  canvas.addEventListener("mousedown", (event) => {
    window.focus();
    event.preventDefault();
  });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    sendModifiers(send, event);
    send({ kind: "wheel", x: event.deltaX, y: event.deltaY, in_lines: event.deltaMode !== event.DOM_DELTA_PIXEL });
  }, { passive: false });
}

/**
 * `keyboard` is a hidden text field. Accents, input methods and a tablet's keys arrive through it.
 * @param {HTMLTextAreaElement} keyboard @param {Send} send
 */
function listenToKeys(keyboard, send) {
  addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    sendModifiers(send, event);
    const isLetter = [...event.key].length === 1;
    // Windows reports AltGr as Ctrl and Alt.
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (isCommand && event.key === "c") send({ kind: "copy" });
    if (isCommand && event.key === "x") send({ kind: "cut" });
    const isForBrowser = isCommand && isLetter ? !SHORTCUTS.test(event.key) : /^(F1[12]|Dead|Process|Unidentified)$/.test(event.key);
    if (isForBrowser) return;
    event.preventDefault();
    send({ kind: "key", name: event.key, pressed: true });
    if (isLetter && !isCommand) send({ kind: "text", text: event.key });
  });
  addEventListener("keyup", (event) => {
    sendModifiers(send, event);
    send({ kind: "key", name: event.key, pressed: false });
  });
  addEventListener("paste", (event) => {
    event.preventDefault();
    send({ kind: "paste", text: event.clipboardData?.getData("text") ?? "" });
  });
  function sendTyped() {
    if (keyboard.value) send({ kind: "text", text: keyboard.value });
    keyboard.value = "";
  }
  keyboard.addEventListener("input", (event) => /** @type {InputEvent} */ (event).isComposing || sendTyped());
  keyboard.addEventListener("compositionend", sendTyped);
  addEventListener("focus", () => send({ kind: "focus", focused: true }));
  addEventListener("blur", () => send({ kind: "focus", focused: false }));
}

/** @typedef {{path: string, file: File}} NamedFile */

/** @param {FileSystemEntry} entry @param {NamedFile[]} found @returns {Promise<void>} */
async function collectFiles(entry, found) {
  if (found.length >= MAX_DROPPED_FILES) throw new Error(`the folder has over ${MAX_DROPPED_FILES} files`);
  if (entry.isFile) {
    const file = await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail));
    found.push({ path: entry.fullPath, file });
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    const children = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (children.length === 0) return;
    for (const child of children) await collectFiles(child, found);
  }
}

/** @param {Send} send @param {(files: NamedFile[]) => Promise<void>} addFiles @param {HTMLInputElement} chooser */
function listenToFiles(send, addFiles, chooser) {
  /** @param {"dropped" | "chosen"} kind @param {File[]} files @param {(FileSystemEntry | null)[]} entries */
  async function take(kind, files, entries) {
    /** @type {NamedFile[]} */
    const found = [];
    let paths = files.map((file) => "/" + file.name);
    try {
      for (const [index, file] of files.entries()) {
        const entry = entries[index];
        if (entry?.isDirectory) await collectFiles(entry, found);
        else found.push({ path: paths[index], file });
      }
      await addFiles(found);
    } catch (error) {
      const cause = /** @type {Error} */ (error).message.replace(/\.$/, "");
      send({ kind: "error", message: `Cannot read ${files[0].name}: ${cause}. A ZIP of a folder always works.` });
      paths = [];
    }
    if (paths.length > 0 || kind === "chosen") send({ kind, paths });
  }
  addEventListener("dragover", (event) => {
    event.preventDefault();
    send({ kind: "files-hover", hovering: true });
  });
  addEventListener("dragleave", () => send({ kind: "files-hover", hovering: false }));
  addEventListener("drop", (event) => {
    event.preventDefault();
    send({ kind: "files-hover", hovering: false });
    const items = [...(event.dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
    take("dropped", [...(event.dataTransfer?.files ?? [])], items.map((item) => item.webkitGetAsEntry()));
  });
  for (const name of ["change", "cancel"]) {
    chooser.addEventListener(name, () => {
      take("chosen", [...(chooser.files ?? [])], []);
      chooser.value = "";
    });
  }
}
