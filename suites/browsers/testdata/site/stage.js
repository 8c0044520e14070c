const loaded = (element) => new Promise((done) => element.addEventListener("load", done));
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// Puts a new editor, "ed", on the page.
async function stage(markup, inShadowRoot) {
  window.ed?.unmount();
  const host = make("div"), element = make("div", { className: "editor", spellcheck: false });
  document.querySelector("main").replaceChildren(host);
  if (inShadowRoot) {
    const sheets = ["/page.css", "/shale.css"].map((href) => make("link", { rel: "stylesheet", href }));
    host.attachShadow({ mode: "open" }).append(...sheets);
    await Promise.all(sheets.map(loaded));
  }
  (host.shadowRoot ?? host).append(element);
  window.ed = openEditor(element, markup);
  await Promise.all([...element.querySelectorAll("img")].map((image) => image.decode()));
  ed.focus();
}

function centerOf(element) {
  const box = element.getBoundingClientRect();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

// Returns the place of the "|" in a snippet of the text, or else the middle of what a selector matches.
function place(name) {
  return name.includes("|") ? locate(ed, name) : centerOf(ed.element.querySelector(name));
}
