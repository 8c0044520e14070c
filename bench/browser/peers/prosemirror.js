// @ts-check
// ProseMirror with history, its base keys, and the same search as decorations.
import { baseKeymap } from "prosemirror-commands";
import { history, redo, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { Schema } from "prosemirror-model";
import { EditorState, Plugin } from "prosemirror-state";
import { Decoration, DecorationSet, EditorView } from "prosemirror-view";

/** @param {string} tag @param {string} content @returns {import("prosemirror-model").NodeSpec} */
const block = (tag, content, group = "block") => ({ content, group, toDOM: () => [tag, 0], parseDOM: [{ tag }] });

const schema = new Schema({
  nodes: {
    doc: { content: "block+" },
    paragraph: block("p", "text*"),
    "heading-two": block("h2", "text*"),
    "bulleted-list": block("ul", "item+"),
    "list-item": block("li", "text*", "item"),
    table: { ...block("table", "row+"), toDOM: () => ["table", ["tbody", 0]] },
    "table-row": block("tr", "cell+", "row"),
    "table-cell": { ...block("td", "block+", "cell"), isolating: true },
    text: {},
  },
  marks: { bold: { toDOM: () => ["strong", 0], parseDOM: [{ tag: "strong" }] } },
});

/** Searches the blocks that lie between two positions. @param {import("prosemirror-model").Node} doc @param {string} term */
function matches(doc, term, from = 0, to = doc.content.size) {
  /** @type {Decoration[]} */
  const found = [];
  doc.nodesBetween(from, to, (node, position) => {
    if (!node.isTextblock) return true;
    const text = node.textContent.toLowerCase();
    for (let offset = text.indexOf(term); offset >= 0; offset = text.indexOf(term, offset + term.length)) {
      found.push(Decoration.inline(position + 1 + offset, position + 1 + offset + term.length, { nodeName: "mark" }));
    }
    return false;
  });
  return found;
}

/** Maps its decorations through each change, and searches again only in the blocks that changed. @param {string} term */
function searchFor(term) {
  return new Plugin({
    state: {
      init: (_, { doc }) => DecorationSet.create(doc, matches(doc, term)),
      apply(change, before) {
        let set = before.map(change.mapping, change.doc);
        change.mapping.maps.forEach((step, i) => step.forEach((_from, _to, start, end) => {
          const rest = change.mapping.slice(i + 1), first = change.doc.resolve(rest.map(start, -1)), last = change.doc.resolve(rest.map(end));
          const from = first.parent.isTextblock ? first.start() : first.pos, to = last.parent.isTextblock ? last.end() : last.pos;
          set = set.remove(set.find(from, to)).add(change.doc, matches(change.doc, term, from, to));
        }));
        return set;
      },
    },
    props: { decorations(state) { return this.getState(state); } },
  });
}

/** @param {HTMLElement} element @param {string} json @param {string} term */
function mount(element, json, term) {
  const plugins = [history(), keymap({ "Mod-z": undo, "Mod-y": redo }), keymap(baseKeymap), searchFor(term)];
  const view = new EditorView(element, { state: EditorState.create({ doc: schema.nodeFromJSON(JSON.parse(json)), plugins }) });
  view.focus();
  return () => JSON.stringify(view.state.doc);
}

Reflect.get(window, "probe").start(mount);
