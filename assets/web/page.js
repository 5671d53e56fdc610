// Starts the WebAssembly module, draws its frames on the canvas, and does what each frame asks for.
"use strict";

/**
 * As `Frame` in src/web/tab.rs.
 * @typedef {{changed_rows: {start: number, end: number}, next_in_milliseconds: number | null, title: string | null,
 *   full_screen: boolean | null, cursor: string, is_typing: boolean, copied_text: string | null,
 *   copied_picture: string | null, asks_for_files: boolean, downloads: string[]}} Frame
 */

/** The module has 4 GB in all, and a model takes several times the size of its file. */
const MAX_FILE_BYTES = 300e6;
const STORE_DELAY_MILLISECONDS = 1000;
/** @type {Record<string, string>} */
const CURSORS = {
  PointingHand: "pointer", Text: "text", Grab: "grab", Grabbing: "grabbing", Crosshair: "crosshair", None: "none",
  ResizeHorizontal: "ew-resize", ResizeVertical: "ns-resize", ResizeColumn: "col-resize", ResizeRow: "row-resize",
};

/** @param {string} id @returns {any} */
const element = (id) => document.getElementById(id);
const untouchedPage = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/** The module calls this for "Save as page". @returns {string} */
function pageAsLoaded() {
  return "<!doctype html>\n" + untouchedPage.outerHTML;
}

/** @param {string} id @returns {Uint8Array} */
function embedded(id) {
  const text = atob(element(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** @param {string} text */
function showMessage(text) {
  element("message").textContent = text;
  element("message").hidden = false;
}

/** @param {string} path @param {Uint8Array} bytes */
function download(path, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = path.slice(path.lastIndexOf("/") + 1);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** @param {string} text @returns {Promise<void>} */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch (error) {
    // A page that came without https has only the old way.
    const keyboard = element("keyboard");
    keyboard.value = text;
    keyboard.select();
    const isCopied = document.execCommand("copy");
    keyboard.value = "";
    if (!isCopied) throw error;
  }
}

/** @param {Uint8Array} png @returns {Promise<void>} */
async function copyPicture(png) {
  await navigator.clipboard.write([new ClipboardItem({ "image/png": new Blob([png], { type: "image/png" }) })]);
}

class Page {
  /** @param {WebAssembly.Memory} memory */
  constructor(memory) {
    this.memory = memory;
    this.lab = new wasm_bindgen.Lab(location.href.split("#")[0], storedSettings());
    this.canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
    this.context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d", { alpha: false }));
    this.isFrameDue = false;
    this.frameTimer = 0;
    this.storeTimer = 0;
    this.hasStopped = false;
    this.hasWarnedOfStorage = false;
  }

  /** @param {object} message */
  send(message) {
    if (this.hasStopped) return;
    this.lab.send(JSON.stringify(message));
    this.askForFrame();
  }

  askForFrame() {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      this.draw();
    });
  }

  /** @param {boolean} isCanvasBlank */
  draw(isCanvasBlank = false) {
    if (this.hasStopped) return;
    const { width, height } = this.canvas;
    /** @type {Frame} */
    let frame;
    try {
      frame = JSON.parse(this.lab.frame(width, height, devicePixelRatio));
    } catch (error) {
      this.hasStopped = true;
      showMessage("Frustum Lab has stopped, most likely for lack of memory. Reload the page: an unsaved lesson will be offered.");
      throw error;
    }
    const { start, end } = isCanvasBlank ? { start: 0, end: height } : frame.changed_rows;
    if (end > start) {
      const rows = new Uint8ClampedArray(this.memory.buffer, this.lab.pixels() + 4 * width * start, 4 * width * (end - start));
      this.context.putImageData(new ImageData(rows, width), 0, start);
    }
    this.carryOut(frame);
    clearTimeout(this.frameTimer);
    if (frame.next_in_milliseconds === 0) this.askForFrame();
    else if (frame.next_in_milliseconds !== null) this.frameTimer = setTimeout(() => this.askForFrame(), frame.next_in_milliseconds);
    this.storeTimer ||= setTimeout(() => this.keep(), STORE_DELAY_MILLISECONDS);
  }

  /** @param {Frame} frame */
  carryOut(frame) {
    const refused = () => this.send({ kind: "error", message: "The browser does not let this page copy." });
    if (frame.title !== null) document.title = frame.title;
    this.canvas.style.cursor = CURSORS[frame.cursor] ?? "default";
    if (frame.is_typing) element("keyboard").focus();
    else element("keyboard").blur();
    if (frame.copied_text !== null) copyText(frame.copied_text).catch(refused);
    if (frame.copied_picture !== null) copyPicture(this.lab.file(frame.copied_picture)).catch(refused);
    if (frame.asks_for_files) element("chooser").click();
    for (const path of frame.downloads) download(path, this.lab.file(path));
    // Where the full screen is refused, presenting fills the tab.
    if (frame.full_screen === true) document.documentElement.requestFullscreen?.().catch(() => {});
    if (frame.full_screen === false && document.fullscreenElement) document.exitFullscreen();
  }

  /** @returns {boolean} whether there is unsaved work */
  keep() {
    this.storeTimer = 0;
    if (this.hasStopped) return false;
    const stored = JSON.parse(this.lab.stored());
    if (!store(stored) && !this.hasWarnedOfStorage) {
      this.hasWarnedOfStorage = true;
      this.send({ kind: "error", message: "This browser keeps no recovery copy for this page. Save your work often." });
    }
    return stored.recovery !== null;
  }

  /** @param {NamedFile[]} files @returns {Promise<void>} */
  async addFiles(files) {
    if (files.reduce((sum, { file }) => sum + file.size, 0) > MAX_FILE_BYTES) {
      throw new Error(`the web page takes up to ${MAX_FILE_BYTES / 1e6} MB at once, and the desktop app more`);
    }
    for (const { path, file } of files) this.lab.add_file(path, new Uint8Array(await file.arrayBuffer()));
  }

  /** Gives the canvas one pixel for each of the screen's. */
  followSize() {
    const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
      const wanted = [contentRect.width, contentRect.height].map((length) => length * devicePixelRatio);
      const box = devicePixelContentBoxSize?.[0];
      const isExact = box && Math.abs(box.inlineSize - wanted[0]) < 2;
      const size = isExact ? [box.inlineSize, box.blockSize] : wanted;
      [this.canvas.width, this.canvas.height] = size.map((length) => Math.min(Math.max(Math.round(length), 1), 8192));
      this.draw(true);
      element("message").hidden = !this.hasStopped;
    });
    try {
      observer.observe(this.canvas, { box: "device-pixel-content-box" });
    } catch {
      observer.observe(this.canvas);
    }
  }

  listen() {
    /** @type {Send} */
    const send = (message) => this.send(message);
    // A click asks for an action, and the next frame carries it out.
    listenToPointers(this.canvas, send, () => [1, 2].forEach(() => this.draw()));
    listenToKeys(element("keyboard"), send);
    listenToFiles(send, (files) => this.addFiles(files), element("chooser"));
    addEventListener("hashchange", () => this.openLink());
    addEventListener("fullscreenchange", () => document.fullscreenElement || send({ kind: "left-full-screen" }));
    addEventListener("pagehide", () => this.keep());
    addEventListener("beforeunload", (event) => this.keep() && event.preventDefault());
  }

  /** @returns {boolean} whether the address had a link */
  openLink() {
    const fragment = location.hash;
    if (fragment.length < 2) return false;
    this.send({ kind: "link", fragment });
    return true;
  }

  openFirstDocument() {
    if (this.openLink()) return;
    const lesson = embedded("lesson");
    if (lesson.length === 0) return this.send({ kind: "greet" });
    this.lab.add_file("/page.zip", lesson);
    this.send({ kind: "dropped", paths: ["/page.zip"] });
  }
}

/** @returns {Promise<void>} */
async function start() {
  const unpacked = new Blob([embedded("module")]).stream().pipeThrough(new DecompressionStream("gzip"));
  const response = new Response(unpacked, { headers: { "Content-Type": "application/wasm" } });
  const { memory } = await wasm_bindgen({ module_or_path: response });
  const page = new Page(memory);
  page.openFirstDocument();
  page.listen();
  page.followSize();
  const copies = await orphans();
  // The question must come after the first document has been opened.
  if (copies.length > 0) requestAnimationFrame(() => page.send({ kind: "orphans", copies }));
}

if (isModern) {
  start().catch((error) => showMessage(error instanceof WebAssembly.CompileError ? tooOld : `Frustum Lab cannot start: ${error}`));
}
