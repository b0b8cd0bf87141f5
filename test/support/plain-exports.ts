// A Vite plugin that makes the library's hot loops about twice as fast in the tests. Vitest
// turns each use of an imported name into a call of a getter on the module's exports object. Once a
// module has run, this plugin replaces its getters with their values.
import type { Plugin } from 'vitest/config';

/** Runs at the end of each module, so it can use nothing else in this file. */
function replaceGetters(exports: object): void {
  for (const [name, value] of Object.entries(exports)) {
    // In an import cycle, a re-export may have no value yet.
    if (value !== undefined) Object.defineProperty(exports, name, { value });
  }
  // V8 stores this object as a hash table. Enumerating it as a prototype gives it a fast layout.
  for (const _ in Object.create(exports));
}

export function plainExports(): Plugin {
  return {
    name: 'plain-exports',
    enforce: 'post',
    transform(code, file) {
      // An exported variable can change later, so it needs its getter.
      if (!/\/src\/.*\.ts$/.test(file) || /^export (let|var) /m.test(code)) return;
      return { code: `${code}\n;(${replaceGetters})(__vite_ssr_exports__);`, map: null };
    },
  };
}
