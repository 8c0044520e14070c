// @ts-check
// Reads the DOM with none of the view's code, so that tests can compare it with the model.

/** @typedef {{path: number[], offset: number}} Point */
/** @typedef {{text?: string, children?: ModelNode[]}} ModelNode */
/** @typedef {{element: HTMLElement, value(): string, selection(): string, rendered(): unknown[]}} Editor */

/** @param {Element} parent @returns {Element[]} */
function nodesIn(parent) {
  return [...parent.children].flatMap((child) => (child.hasAttribute("data-slate-node") ? [child] : nodesIn(child)));
}

/** @param {Element} text */
const stringsIn = (text) => [...text.querySelectorAll("[data-slate-string]")];

/** @param {Node} node @returns {unknown[]} */
function outline(node) {
  if (!(node instanceof Element)) return ["#" + node.textContent];
  const children = node.matches(".slot") ? [] : [...node.childNodes].flatMap(outline);
  if (node.hasAttribute("data-shale-chunk")) return children;
  const attributes = [...node.attributes].map((a) => (a.name === "style" ? a.name : `${a.name}=${a.value}`));
  return [[`${node.localName}[${attributes.sort().join(" ")}]`, ...children]];
}

/** @param {Element} shown @param {ModelNode} node @returns {string} */
function textMismatch(shown, node) {
  if (node.children) {
    const kids = nodesIn(shown), children = node.children;
    if (kids.length !== children.length) return `${kids.length} nodes show ${JSON.stringify(children)}`;
    return kids.map((kid, i) => textMismatch(kid, children[i])).join("");
  }
  const text = stringsIn(shown).map((s) => s.textContent).join("");
  return text === node.text || shown.closest("[data-slate-void]") ? "" : `"${text}" shows "${node.text}"`;
}

/** @param {HTMLElement} root @param {Node | null} node @param {number} offset @returns {Point | null} */
function pointOf(root, node, offset) {
  const holder = node instanceof Text && node.parentElement?.closest("[data-slate-string], [data-slate-zero-width]");
  const text = holder && holder.closest("[data-slate-node]");
  if (!text || !root.contains(text)) return null;
  const path = [];
  for (let child = text; child !== root; ) {
    const parent = /** @type {Element} */ (child.parentElement?.closest("[data-slate-node]"));
    path.unshift(nodesIn(parent).indexOf(child));
    child = parent;
  }
  const strings = stringsIn(text), index = strings.indexOf(holder);
  return { path, offset: index < 0 ? 0 : strings.slice(0, index).reduce((sum, s) => sum + (s.textContent ?? "").length, offset) };
}

/** Returns the anchor and the focus. @param {Document | ShadowRoot} scope @returns {[Node | null, number][]} */
function selectedIn(scope) {
  const selection = /** @type {Selection} */ ((scope.ownerDocument ?? scope).getSelection());
  const range = scope instanceof ShadowRoot && selection.getComposedRanges({ shadowRoots: [scope] })[0];
  if (!range) return [[selection.anchorNode, selection.anchorOffset], [selection.focusNode, selection.focusOffset]];
  /** @type {[Node, number][]} */
  const ends = [[range.startContainer, range.startOffset], [range.endContainer, range.endOffset]];
  return selection.direction === "backward" ? ends.reverse() : ends;
}

/** Says how the page differs from an editor's model, or returns "". @param {Editor} editor */
function mismatch(editor) {
  const root = editor.element;
  const shown = JSON.stringify([...root.childNodes].flatMap(outline)), rendered = JSON.stringify(editor.rendered());
  if (shown !== rendered) return `the DOM is ${shown.slice(0, 3000)}, not ${rendered.slice(0, 3000)}`;
  const text = textMismatch(root, { children: JSON.parse(editor.value()) });
  const scope = /** @type {Document | ShadowRoot} */ (root.getRootNode());
  if (text || scope.activeElement !== root) return text;
  const [anchor, focus] = selectedIn(scope).map(([node, offset]) => pointOf(root, node, offset));
  const selected = JSON.stringify({ anchor, focus });
  return selected === editor.selection() ? "" : `the browser selects ${selected}, the model ${editor.selection()}`;
}

/** Returns where on screen the "|" in a snippet, such as "he|llo", is. @param {Editor} editor @param {string} snippet */
function locate(editor, snippet) {
  for (const string of stringsIn(editor.element)) {
    const index = (string.textContent ?? "").indexOf(snippet.replace("|", ""));
    if (index < 0 || !string.firstChild) continue;
    const range = document.createRange();
    range.setStart(string.firstChild, index + snippet.indexOf("|"));
    const box = range.getBoundingClientRect();
    return { x: box.x, y: box.y + box.height / 2 };
  }
  throw new Error(`no text has "${snippet}"`);
}
