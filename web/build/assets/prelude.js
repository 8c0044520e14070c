// @ts-check
// Go's runtime takes these globals for Node's. On a page, an element with such an id would pass for one.
for (const name of ["fs", "path", "process"]) {
  if (!Object.hasOwn(globalThis, name)) Reflect.set(globalThis, name, undefined);
}
