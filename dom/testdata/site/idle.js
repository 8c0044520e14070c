// @ts-check
// Keeps idle work back while idle.held is set, so that a test finds a long document partly drawn.

var idle = { held: false };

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
function gapsIn(editor) {
  return [...editor.element.querySelectorAll("[data-shale-pending]")];
}

/** @param {Element} element */
function isOnScreen(element) {
  const box = element.getBoundingClientRect();
  return box.bottom > 0 && box.top < innerHeight;
}
