// @ts-check
// Loads the WebAssembly, with a progress bar, and runs it.

/** @typedef {{importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Runtime */

const message = /** @type {HTMLElement} */ (document.querySelector("#loading p"));
const progress = /** @type {HTMLProgressElement} */ (document.querySelector("#loading progress"));

/**
 * Moves the bar as a body arrives.
 * @param {ReadableStream<Uint8Array>} body
 * @param {number} length
 */
function counted(body, length) {
  let received = 0;
  return body.pipeThrough(new TransformStream({
    transform(chunk, controller) {
      received += chunk.byteLength;
      if (length > 0) progress.value = received / length;
      controller.enqueue(chunk);
    },
  }));
}

async function run() {
  const response = await fetch("main.wasm");
  if (!response.ok || !response.body) throw new Error(`the server answered with status ${response.status}`);
  const body = counted(response.body, Number(response.headers.get("X-Unpacked-Length")));
  /** @type {Runtime} */
  const go = new (Reflect.get(globalThis, "Go"))(); // from wasm_exec.js
  const source = new Response(body, { headers: { "Content-Type": "application/wasm" } });
  const { instance } = await WebAssembly.instantiateStreaming(source, go.importObject);
  await go.run(instance);
}

/** @param {string} text */
function fail(text) {
  message.textContent = `${text} Reload the page to try again.`;
  document.body.dataset.state = "failed";
}

run().then(() => fail("The editor has stopped."), (error) => fail(`The editor could not be loaded: ${error.message}.`));
