// @ts-check

/** @typedef {{importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Runtime */

/** @type {Runtime} */
const go = new (Reflect.get(globalThis, "Go"))(); // from wasm_exec.js
WebAssembly.instantiateStreaming(fetch("main.wasm"), go.importObject).then(({ instance }) => go.run(instance));
