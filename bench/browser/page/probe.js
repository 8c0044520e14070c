// @ts-check
// Times an editor from outside, the same way for each.

/** Resolves once the main thread has painted the next frame. @returns {Promise<void>} */
const nextPaint = () => new Promise((done) => requestAnimationFrame(() => afterPaint(done)));

/** Call it in an animation frame: a task posted there runs when the frame is painted. @param {() => void} callback */
function afterPaint(callback) {
  const channel = new MessageChannel();
  channel.port1.onmessage = callback;
  channel.port2.postMessage(null);
}

const LINES = "#editor :is(p, h2, li:not([data-shale-pending]))";

class Probe {
  static term = "lorem";
  /** When the editor was asked to mount. All times count from the navigation's start. */
  mounted = 0;
  /** When the last key went down, and when the frame with its change was painted. */
  key = Promise.resolve({ pressed: 0, painted: 0 });
  #changed = false;
  #value = () => "[]";
  #show = () => {};
  /** Resolves when the first screen is painted, and has the focus. @type {Promise<void>} */
  shown = new Promise((done) => (this.#show = done));

  /** @param {(element: HTMLElement, json: string, term: string) => () => string} mount It leaves the caret at the start. */
  async start(mount) {
    const json = await (await fetch("document.json" + location.search)).text();
    const element = /** @type {HTMLElement} */ (document.getElementById("editor"));
    this.mounted = performance.now();
    this.#value = mount(element, json, Probe.term);
    do await nextPaint();
    while (!element.contains(document.activeElement));
    new MutationObserver(() => (this.#changed = true)).observe(element, { subtree: true, childList: true, characterData: true });
    addEventListener("keydown", (event) => event.key !== "End" && this.#time(event.timeStamp), true);
    this.#show();
  }

  /** @param {number} pressed */
  #time(pressed) {
    this.#changed = false;
    this.key = new Promise((done, fail) => {
      setTimeout(() => fail(new Error(`a key changed nothing in ${location.href}`)), 30_000);
      const frame = () => (this.#changed ? afterPaint(() => done({ pressed, painted: performance.now() })) : requestAnimationFrame(frame));
      requestAnimationFrame(frame);
    });
  }

  /** Reports whether the page starts with a letter, and has text all the way down the window. @param {string} letter */
  isFirstScreen(letter) {
    const gap = document.querySelector("[data-shale-pending]");
    return document.querySelector(LINES)?.textContent?.startsWith(letter) && (!gap || gap.getBoundingClientRect().top >= innerHeight);
  }

  /** Waits until the whole document is in the page, and returns when that was. */
  async whole() {
    while (document.querySelector("[data-shale-pending]")) await new Promise((done) => setTimeout(done, 50));
    return performance.now();
  }

  /** Scrolls a line to the middle, until it stays there, and returns a place on its last row. @param {number} index */
  async show(index) {
    const line = document.querySelectorAll(LINES)[index];
    for (let round = 0; round < 5; round++) {
      line.scrollIntoView({ block: "center" });
      await nextPaint();
    }
    const box = line.getBoundingClientRect();
    return { x: box.left + 5, y: box.bottom - 8 };
  }

  /** Gives the browser time for what it has put off, such as compiling and collecting garbage. */
  rest() {
    return new Promise((done) => setTimeout(() => requestIdleCallback(done), 500));
  }

  /** Says how the page and the model differ from what was done, or returns "". @param {string} typed @param {number} lines */
  mismatch(typed, lines) {
    const json = this.#value(), shown = document.querySelectorAll(LINES).length;
    const marks = document.querySelectorAll("mark").length, matches = json.split(Probe.term).length - 1;
    if (!json.includes(typed)) return "the typed text is not in the model";
    if (shown !== lines) return `${shown} lines are shown, not ${lines}`;
    return marks === matches ? "" : `${marks} of ${matches} matches are shown`;
  }
}

Reflect.set(window, "probe", new Probe());
