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

class Probe {
  static term = "lorem";
  ready = false;
  render = 0;
  load = 0;
  /** The time that the last key took. */
  painted = Promise.resolve(0);
  #changed = false;
  #value = () => "[]";

  /** @param {(element: HTMLElement, json: string, term: string) => () => string} mount */
  async start(mount) {
    const json = await (await fetch("document.json" + location.search)).text();
    const element = /** @type {HTMLElement} */ (document.getElementById("editor")), start = performance.now();
    this.#value = mount(element, json, Probe.term);
    await nextPaint();
    this.load = performance.now();
    this.render = this.load - start;
    new MutationObserver(() => (this.#changed = true)).observe(element, { subtree: true, childList: true, characterData: true });
    addEventListener("keydown", (event) => event.key !== "End" && this.#time(event.timeStamp), true);
    this.ready = true;
  }

  /** @param {number} pressed */
  #time(pressed) {
    this.#changed = false;
    this.painted = new Promise((done) => {
      const frame = () => (this.#changed ? afterPaint(() => done(performance.now() - pressed)) : requestAnimationFrame(frame));
      requestAnimationFrame(frame);
    });
  }

  /** Scrolls a block to the middle, until it stays there, and returns a place on its last line. @param {number} index */
  async show(index) {
    const block = document.querySelectorAll("[data-slate-node=element]")[index];
    for (let round = 0; round < 5; round++) {
      block.scrollIntoView({ block: "center" });
      await nextPaint();
    }
    const box = block.getBoundingClientRect();
    return { x: box.left + 5, y: box.bottom - 8 };
  }

  /** Waits until what loading left to do is done. */
  rest() {
    return new Promise((done) => setTimeout(() => requestIdleCallback(done), 2000));
  }

  /** Reports whether the model has the typed text and the number of blocks, and the page their matches. @param {string} typed @param {number} blocks */
  holds(typed, blocks) {
    const json = this.#value();
    return json.includes(typed) && JSON.parse(json).length === blocks && document.querySelectorAll("mark").length === json.split(Probe.term).length - 1;
  }
}

Reflect.set(window, "probe", new Probe());
