// Tells the driver which of its input has reached the page, and what has gone wrong there: WebKit has no log to ask for.
window.witness = { keys: 0, releases: 0, clicks: 0, composing: false, pointer: null, problems: [] };

const watch = (event, note) => addEventListener(event, note, true);
const modifiers = /^(Shift|Control|Alt|Meta)/;
watch("keyup", (e) => (witness.keys += modifiers.test(e.code) ? 0 : 1));
watch("compositionstart", () => (witness.composing = true));
watch("compositionend", () => (witness.composing = false));
watch("pointermove", (e) => (witness.pointer = { x: e.clientX, y: e.clientY }));
watch("dragover", (e) => (witness.pointer = { x: e.clientX, y: e.clientY }));
// Where a pointerdown is cancelled, no mouse events follow.
let press;
watch("pointerdown", (e) => (press = e));
watch("pointerup", () => press.defaultPrevented && witness.releases++);
watch("mousedown", (e) => (witness.clicks = e.detail));
watch("mouseup", () => witness.releases++);
watch("drop", () => witness.releases++);

watch("error", (e) => e.message && witness.problems.push(e.message));
watch("unhandledrejection", (e) => witness.problems.push(String(e.reason)));
watch("securitypolicyviolation", (e) => witness.problems.push(`CSP violation: ${e.violatedDirective} ${e.blockedURI}`));
// Go writes its panics and its log to console.log.
for (const level of ["error", "log"]) console[level] = (...words) => witness.problems.push(words.join(" "));
