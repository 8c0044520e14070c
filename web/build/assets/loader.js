// @ts-check
// Defines <shale-editor>, which takes part in its form from now on, and edits once the program has loaded.
// Package dom/field is the other half.

/**
 * @typedef {object} Session One mounted editor.
 * @property {() => string | undefined} value
 * @property {(value: string) => string} setValue returns an error's text, or ""
 * @property {(readOnly: boolean) => void} setReadOnly
 * @property {() => void} focus
 * @property {() => void} unmount
 *
 * @typedef {object} Status
 * @property {boolean} edited The user has just changed the document.
 * @property {boolean} changed Anything has.
 * @property {string} missing The message for a required field, if the document is empty.
 * @property {boolean} busy Work such as an upload is running.
 * @property {string} failure Why the document cannot be sent whole.
 *
 * @typedef {{element: HTMLElement, content: HTMLElement, controls: HTMLElement, value: string, report(status: Status): void}} Mounting
 * @typedef {(mounting: Mounting) => Session | string} Mount It returns an error's text if it fails.
 */

/** @type {Promise<Mount> | undefined} */
let program;

/** Runs the program, once for all the editors of the page. */
export function start() {
  program ??= new Promise((resolve, reject) => {
    Reflect.set(globalThis, "shaleReady", resolve);
    const go = new (Reflect.get(globalThis, "Go"))(); // Go's runtime stands before this file
    WebAssembly.instantiateStreaming(fetch(new URL("main.wasm", import.meta.url)), go.importObject)
      .then(({ instance }) => go.run(instance))
      .then(() => reject(new Error("the program has ended; its main must call field.Run")), (error) => {
        program = undefined; // the next editor tries again
        reject(error);
      });
  });
  return program;
}

/** How long the typing must pause before the form gets the value, which costs the document's length. */
const SYNC_DELAY = 200;

class ShaleEditor extends HTMLElement {
  static formAssociated = true;
  static observedAttributes = ["value", "data-state", "required", "readonly", "aria-label", "aria-labelledby", "aria-describedby", "aria-invalid"];

  #internals = this.attachInternals();
  /** @type {Session | undefined} */ #session;
  /** @type {HTMLElement | undefined} */ #content;
  /** @type {HTMLElement | undefined} */ #controls;
  /** @type {AbortController | undefined} */ #connection;
  /** @type {(() => void) | undefined} */ #waitingSubmit;
  /** @type {string | undefined} The value, once it is no longer the default. */ #value;
  #status = { missing: "", busy: false, failure: "" };
  #stale = false;
  #timer = 0;
  #editedSinceChange = false;
  #wantsFocus = false;
  #customError = "";
  #state = "";

  constructor() {
    super();
    this.addEventListener("click", (event) => event.target === this && this.focus()); // as a label sends it
    this.addEventListener("focusout", (event) => this.contains(/** @type {Node | null} */ (event.relatedTarget)) || this.#announceChange());
  }

  get value() {
    this.#sync();
    return this.#value ?? this.defaultValue;
  }

  set value(value) {
    this.#load(String(value ?? ""));
  }

  get defaultValue() {
    return this.getAttribute("value") ?? this.#fallback()?.value ?? "";
  }

  set defaultValue(value) { this.setAttribute("value", value); }
  get name() { return this.getAttribute("name") ?? ""; }
  set name(name) { this.setAttribute("name", name); }
  get required() { return this.hasAttribute("required"); }
  set required(on) { this.toggleAttribute("required", on); }
  get disabled() { return this.hasAttribute("disabled"); }
  set disabled(on) { this.toggleAttribute("disabled", on); }
  get readOnly() { return this.hasAttribute("readonly"); }
  set readOnly(on) { this.toggleAttribute("readonly", on); }
  get type() { return this.localName; }
  get form() { return this.#internals.form; }
  get labels() { return this.#internals.labels; }
  get validity() { return this.#internals.validity; }
  get validationMessage() { return this.#internals.validationMessage; }
  get willValidate() { return this.#internals.willValidate; }
  checkValidity() { return this.#internals.checkValidity(); }
  reportValidity() { return this.#internals.reportValidity(); }

  /** @param {string} message */
  setCustomValidity(message) {
    this.#customError = message;
    this.#refresh();
  }

  focus() {
    this.#wantsFocus = !this.#session;
    if (!this.matches(":disabled")) this.#session?.focus();
  }

  connectedCallback() {
    if (this.#connection) return; // it was only moved
    const { signal } = (this.#connection = new AbortController());
    const root = this.getRootNode();
    root.addEventListener("submit", (event) => this.#holdSubmit(/** @type {SubmitEvent} */ (event)), { capture: true, signal });
    root.addEventListener("formdata", (event) => this.#correct(/** @type {FormDataEvent} */ (event)), { capture: true, signal });
    this.ownerDocument.defaultView?.addEventListener("beforeunload", () => this.#sync(), { signal }); // for the Back button
    this.#prepare();
    this.#start(signal);
  }

  disconnectedCallback() {
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#sync();
      this.#session?.unmount();
      this.#connection?.abort();
      this.#session = this.#connection = this.#waitingSubmit = undefined;
    });
  }

  /** @param {string} name */
  attributeChangedCallback(name) {
    if (name === "data-state") return this.#enter(this.#state); // a swap may put the server's attributes back
    if (name === "value" && this.#value === undefined && !this.#stale) this.#load(undefined);
    this.#refresh();
  }

  formDisabledCallback() { this.#refresh(); }
  formResetCallback() { this.#load(undefined); }

  /** @param {unknown} state */
  formStateRestoreCallback(state) {
    if (typeof state === "string") this.#load(state);
  }

  /** @param {string} state */
  #enter(state) {
    if ((this.#state = state) && this.dataset.state !== state) this.dataset.state = state;
  }

  /** The server's markup has the value in a hidden input, which is sent if this script never runs. */
  #fallback() {
    return /** @type {HTMLInputElement | null} */ (this.querySelector(":scope > input[type=hidden]"));
  }

  #prepare() {
    this.#fallback()?.removeAttribute("name");
    /** @param {string} className */
    const part = (className) => {
      const found = /** @type {HTMLElement | null} */ (this.querySelector(`:scope > .${className}`));
      const element = found ?? this.appendChild(Object.assign(document.createElement("div"), { className }));
      for (const type of ["input", "change"]) element.addEventListener(type, (event) => event.stopPropagation(), { signal: this.#connection?.signal });
      return element;
    };
    this.#controls = part("shale-field-controls");
    this.#content = part("shale-field-content");
    for (const styled of /** @type {NodeListOf<HTMLElement>} */ (this.querySelectorAll("[data-shale-style]"))) {
      styled.style.cssText = styled.dataset.shaleStyle ?? ""; // a strict policy allows this, but no style attribute
    }
    this.#internals.setFormValue(this.value);
  }

  /** @param {AbortSignal} signal */
  #start(signal) {
    this.#enter("loading");
    start().then((mount) => signal.aborted || this.#mount(mount)).catch((error) => signal.aborted || this.#fail(error));
  }

  /** @param {Mount} mount */
  #mount(mount) {
    if (!this.#content || !this.#controls) return;
    this.#refresh();
    const session = mount({ element: this, content: this.#content, controls: this.#controls, value: this.value, report: (status) => this.#hear(status) });
    if (typeof session === "string") throw new Error(session);
    this.#session = session;
    this.#enter("ready");
    this.#refresh();
    if ((this.#wantsFocus || this.hasAttribute("autofocus")) && this.ownerDocument.activeElement === this.ownerDocument.body) this.focus();
    this.dispatchEvent(new Event("shale-ready", { bubbles: true }));
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#enter("failed");
    if (!this.querySelector(":scope > .shale-field-failed")) {
      this.append(Object.assign(document.createElement("p"), { className: "shale-field-failed", role: "alert", textContent: String(error) }));
    }
    console.error("shale-editor:", error);
    this.dispatchEvent(new CustomEvent("shale-error", { bubbles: true, detail: error }));
  }

  /** @param {string | undefined} value undefined for the default */
  #load(value) {
    const error = this.#session?.setValue(value ?? this.defaultValue);
    if (error) throw new TypeError(error);
    if (!this.#session && (value ?? this.defaultValue) !== this.value) this.#content?.replaceChildren(); // the server drew another
    if (this.#state === "failed" && this.#connection) this.#start(this.#connection.signal); // the old value may have been why
    this.#value = value;
    this.#stale = this.#editedSinceChange = false;
    this.#internals.setFormValue(this.value);
  }

  #sync() {
    if (!this.#stale || !this.#session) return;
    this.#stale = false;
    this.#value = this.#session.value() ?? this.#value;
    this.#internals.setFormValue(this.#value ?? this.defaultValue);
  }

  /** @param {Status} status */
  #hear({ edited, changed, ...status }) {
    const differs = JSON.stringify(status) !== JSON.stringify(this.#status);
    this.#status = status;
    if (changed) {
      this.#stale = true;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#sync(), SYNC_DELAY);
    }
    if (differs) this.#validate();
    // Listeners may set the value, so they wait until the editor has finished.
    queueMicrotask(() => {
      if (edited) {
        this.#editedSinceChange = true;
        this.dispatchEvent(new InputEvent("input", { bubbles: true, composed: true }));
        if (!this.matches(":focus-within")) this.#announceChange();
      }
      if (!this.#status.busy) this.#waitingSubmit?.();
    });
  }

  #announceChange() {
    if (!this.#editedSinceChange) return;
    this.#editedSinceChange = false;
    this.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** Until it can be edited nothing is invalid, since the user could not mend it. */
  #validate() {
    const missing = this.required && this.#session ? this.#status.missing : "";
    const custom = this.#customError || (this.#session ? this.#status.failure : "");
    this.#internals.setValidity({ valueMissing: !!missing, customError: !!custom }, custom || missing, this.#content);
  }

  #refresh() {
    const content = this.#content, disabled = this.matches(":disabled");
    if (!content || !this.#controls) return;
    const labelled = this.hasAttribute("aria-labelledby"), labels = [...this.labels].map((label) => this.#textOf(label)).join(" ");
    const attributes = {
      "aria-label": labelled ? null : this.getAttribute("aria-label") || labels || content.getAttribute("aria-label"),
      "aria-labelledby": this.getAttribute("aria-labelledby"),
      "aria-describedby": this.getAttribute("aria-describedby"),
      "aria-invalid": this.getAttribute("aria-invalid"),
      "aria-required": this.required ? "true" : null,
      "aria-disabled": disabled ? "true" : null,
      autofocus: this.hasAttribute("autofocus") ? "autofocus" : null, // a dialog looks for it
      tabindex: disabled ? "-1" : "0",
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value) content.setAttribute(name, value);
      else content.removeAttribute(name);
    }
    this.#controls.inert = disabled || !this.#session;
    this.#session?.setReadOnly(disabled || this.readOnly);
    this.#validate();
  }

  /** A label may be around the element. @param {Node} label */
  #textOf(label) {
    return [...label.childNodes].filter((node) => !node.contains(this)).map((node) => node.textContent).join("").trim();
  }

  /** Keeps a submit from everyone, htmx included, until the uploads have ended. @param {SubmitEvent} event */
  #holdSubmit(event) {
    const form = this.form, { submitter } = event;
    if (!form || event.target !== form) return;
    this.#sync();
    if (!this.#status.busy || !this.#session || this.matches(":disabled")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.setAttribute("aria-busy", "true");
    this.#waitingSubmit = () => {
      this.#waitingSubmit = undefined;
      this.removeAttribute("aria-busy");
      HTMLFormElement.prototype.requestSubmit.call(form, submitter?.isConnected ? submitter : null); // a field's name may hide the method
    };
  }

  /** A script may read the form before the typing has paused. @param {FormDataEvent} event */
  #correct({ target, formData }) {
    if (target !== this.form || !this.#stale) return;
    const before = this.#value ?? this.defaultValue, values = formData.getAll(this.name), own = values.indexOf(before);
    if (own < 0) return;
    values[own] = this.value;
    values.forEach((value, i) => (i ? formData.append(this.name, value) : formData.set(this.name, value)));
  }
}

if (!customElements.get("shale-editor")) {
  // To restore a form, Chromium knows it by its first inputs' names, which it reads as the first element is upgraded.
  for (const fallback of document.querySelectorAll("shale-editor > input[type=hidden]")) fallback.removeAttribute("name");
  customElements.define("shale-editor", ShaleEditor);
}
if (new URL(import.meta.url).searchParams.has("start")) start().catch(console.error);
