// Plays the events of an Android keyboard, after the Input Events specification and traces in public bug reports:
// none can be cancelled, and the browser edits the DOM between beforeinput and input.

function phoneKeyboard(root) {
  const selection = getSelection(), pause = () => new Promise((done) => setTimeout(done));
  let word = null; // {node, from, to}
  const here = (back, on = 0) => ({ node: selection.focusNode, from: selection.focusOffset - back, to: selection.focusOffset + on });
  const composition = (step, data) => root.dispatchEvent(new CompositionEvent("composition" + step, { data, bubbles: true }));

  async function input(inputType, data, target, edit) {
    const init = { inputType, data, bubbles: true, isComposing: !!word };
    const targetRanges = target ? [new StaticRange({ startContainer: target.node, startOffset: target.from, endContainer: target.node, endOffset: target.to })] : [];
    root.dispatchEvent(Object.defineProperty(new KeyboardEvent("keydown", { key: "Unidentified", bubbles: true }), "keyCode", { value: 229 }));
    root.dispatchEvent(Object.assign(new InputEvent("beforeinput", init), { getTargetRanges: () => targetRanges }));
    edit();
    await null; // observers hear of the edit first
    root.dispatchEvent(new InputEvent("input", init));
    await pause();
  }

  function write({ node, from, to }, text) {
    node.replaceData(from, to - from, text);
    selection.collapse(node, from + text.length);
    if (word) word = { node, from: Math.min(word.from, from), to: Math.max(from, word.to + text.length - (to - from)) };
  }

  return {
    async start(back = 0, on = 0) {
      composition("start", "");
      word = here(back, on);
      await pause();
    },
    async compose(...steps) {
      for (const text of steps) {
        composition("update", text);
        await input("insertCompositionText", text, word, () => write(word, text));
      }
    },
    async end() {
      composition("end", word.node.data.slice(word.from, word.to));
      word = null;
      await pause();
    },
    insert: (text) => input("insertText", text, here(0), () => write(here(0), text)),
    replace: (count, text) => input("insertReplacementText", null, null, () => write(here(count), text)),
    remove: (count, withRange = true) => input("deleteContentBackward", null, withRange && here(count), () => write(here(count), "")),
    enter: () => input("insertParagraph", null, here(0), () => {
      const line = selection.focusNode.parentElement.closest("p");
      line.after(line.cloneNode());
      line.nextSibling.append(document.createElement("br"));
      selection.collapse(line.nextSibling, 0);
    }),
    caret: (by) => selection.collapse(selection.focusNode, selection.focusOffset + by),
    tap: (text, offset) => selection.collapse([...root.querySelectorAll("[data-slate-string]")].find((s) => s.textContent == text).firstChild, offset),
  };
}
