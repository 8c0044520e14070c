// @ts-check
// Keeps idle work back while idle.held is set, so that a test finds a long document partly drawn.

const idle = { held: false };

Object.assign(window, {
  /** @param {() => void} work */
  requestIdleCallback(work) {
    const timer = setInterval(() => {
      if (idle.held) return;
      clearInterval(timer);
      work();
    }, 4);
    return timer;
  },
  /** @param {number} timer */
  cancelIdleCallback: (timer) => clearInterval(timer),
});

/** Returns the gaps of an editor. @param {Editor} editor */
const gapsIn = (editor) => [...editor.element.querySelectorAll("[data-shale-pending]")];

/** @param {Element} element */
const isOnScreen = (element) => ((box) => box.bottom > 0 && box.top < innerHeight)(element.getBoundingClientRect());
