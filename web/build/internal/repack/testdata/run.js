// Prints a hash of a module's memory before it runs, and then runs it.
const [runtime, file] = process.argv.slice(2);
globalThis.fs = require("node:fs");
require(runtime);
const go = new Go();
WebAssembly.instantiate(fs.readFileSync(file), go.importObject).then(({ instance }) => {
  console.log(require("node:crypto").hash("sha256", new Uint8Array(instance.exports.mem.buffer)));
  return go.run(instance);
});
