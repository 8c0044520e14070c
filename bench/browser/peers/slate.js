// @ts-check
// slate-react with history, chunking, content-visibility and the same search as decorations.
import { createElement as h } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { createEditor } from "slate";
import { withHistory } from "slate-history";
import { Editable, ReactEditor, Slate, withReact } from "slate-react";

const chunkSize = Number(new URLSearchParams(location.search).get("chunk"));

/** @type {Record<string, string>} */
const tags = { paragraph: "p", "heading-two": "h2", "bulleted-list": "ul", "list-item": "li", "table-row": "tr", "table-cell": "td" };

/** @param {import("slate-react").RenderElementProps} props */
function renderElement({ attributes, children, element }) {
  const type = Reflect.get(element, "type");
  return type === "table" ? h("table", attributes, h("tbody", null, children)) : h(tags[type], attributes, children);
}

/** @param {import("slate-react").RenderLeafProps} props */
function renderLeaf({ attributes, children, leaf }) {
  if ("bold" in leaf) children = h("strong", null, children);
  if ("match" in leaf) children = h("mark", null, children);
  return h("span", attributes, children);
}

/** @param {import("slate-react").RenderChunkProps} props */
const renderChunk = ({ attributes, children, lowest }) =>
  h("div", { ...attributes, style: lowest ? { contentVisibility: "auto" } : undefined }, children);

/** @param {string} term */
function searchFor(term) {
  return (/** @type {import("slate").NodeEntry} */ [node, path]) => {
    const found = [], text = "text" in node ? node.text.toLowerCase() : "";
    for (let offset = text.indexOf(term); offset >= 0; offset = text.indexOf(term, offset + term.length)) {
      found.push({ anchor: { path, offset }, focus: { path, offset: offset + term.length }, match: true });
    }
    return found;
  };
}

/** @param {HTMLElement} element @param {string} json @param {string} term */
function mount(element, json, term) {
  const editor = withReact(withHistory(createEditor()));
  editor.getChunkSize = (node) => (node === editor || Reflect.get(node, "type") === "bulleted-list" ? chunkSize : null);
  editor.children = JSON.parse(json);
  editor.selection = editor.range(editor.start([]));
  const editable = h(Editable, { renderElement, renderLeaf, renderChunk, decorate: searchFor(term), placeholder: "Write something…" });
  flushSync(() => createRoot(element).render(h(Slate, { editor, initialValue: editor.children, children: editable })));
  ReactEditor.focus(editor);
  return () => JSON.stringify(editor.children);
}

Reflect.get(window, "probe").start(mount);
