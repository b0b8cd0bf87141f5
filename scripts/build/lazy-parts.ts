// A Rollup plugin that makes CommonJS output load some chunks, the *parts*, on demand. A part is
// loaded when one of its exports is first read. The chunk named `base` loads and keeps the parts.
//
// A part's file exports a function that receives the base, and does not `require` it. Otherwise a
// program that clears the module cache, as `jest.resetModules` does, would get a second registry.
//
// Every line of the source keeps its number, so the source maps stay usable.
import type { Plugin, RenderedChunk } from 'rollup';

const MAIN_FILE = 'index.cjs';

interface Output {
  /** All chunks, by file name. */
  readonly chunks: Record<string, RenderedChunk>;
  readonly base: RenderedChunk;
  /** The parts, by chunk name. Rollup uses that name for the variable that holds their exports. */
  readonly parts: ReadonlyMap<string, RenderedChunk>;
}

/**
 * Returns the code that is appended to the base. Each `require` names its file in full, so that
 * bundlers and tools that trace files can follow it.
 */
function loaderFor({ parts }: Output): string {
  const requires = [...parts].map(([name, part]) => `${name}: () => require('./${part.fileName}')`);
  return `
var partFiles = {
  ${requires.join(',\n  ')}
};
var loadedParts = {}, fileSystem = require('node:fs'), { readFileSync } = fileSystem;

// Node reads a module with fs.readFileSync, which a user's test may have replaced with a stub.
function withoutStub(load) {
  var stub = fileSystem.readFileSync;
  if (stub === readFileSync) return load();
  fileSystem.readFileSync = readFileSync;
  try {
    return load();
  } finally {
    fileSystem.readFileSync = stub;
  }
}

function loadPart(name) {
  if (loadedParts[name]) return loadedParts[name];
  try {
    var part = {};
    if (withoutStub(() => partFiles[name]()(allExports(), part)) !== part) throw new Error('The module is a mock');
    return loadedParts[name] = part;
  } catch (cause) {
    throw new Error('bytepage cannot load more of its code. If this program mocks or loses its files, import bytepage/preload first', { cause });
  }
}

exports.loadAllParts = () => Object.keys(partFiles).forEach(loadPart);

// Returns a stand-in for a part's exports. On first use, it passes the real ones to assign.
function lazyPart(name, assign) {
  return new Proxy({}, { get: (_, key) => assign(loadPart(name))[key] });
}
`;
}

/**
 * Moves the exports of the base that the main entry point does not use into `allExports`, which the
 * other chunks call. Creating them would take a twentieth of the loading time.
 */
function deferExports(code: string, { chunks, base }: Output): string {
  const mainImports = chunks[MAIN_FILE].importedBindings[base.fileName];
  const deferred: string[] = [];
  const rest = code.replace(/^exports\.(\S+) = .*\n/gm, (line, name) => {
    if (mainImports.includes(name)) return line;
    deferred.push(`  ${line}`);
    return '';
  });
  return `${rest}
exports.allExports = allExports;
function allExports() {
  if (hasAllExports) return exports;
${deferred.join('')}  hasAllExports = true;
  return exports;
}
var hasAllExports = false;
`;
}

/** Makes a chunk reach the base through the variable `loadedBase`, and the parts through the base. */
function rewriteRequires(code: string, importer: string, { chunks, parts }: Output): string {
  return code.replace(/^var (\S+) = require\('\.\/(.+)'\);$/gm, (line, variable, file) => {
    // Shared data is not a chunk.
    if (!chunks[file]) return line;
    const { name } = chunks[file];
    if (name === 'base') return `var ${variable} = loadedBase;`;
    if (parts.has(name))
      return `var ${variable} = loadedBase.lazyPart('${name}', (part) => ${variable} = part);`;
    if (importer === 'base' || parts.has(importer))
      throw new Error(`${importer} may import only the base and the parts, but imports ${name}`);
    return line;
  });
}

/** Copies exports of the base into variables. That makes transliteration a tenth faster. */
function unpackBase(code: string, names: readonly string[] = []): string {
  const variables = names.map((name) => `${name}: base_${name}`).join(', ');
  return code
    .replace(/\bbase\.([\w$]+)/g, (read, name) => (names.includes(name) ? `base_${name}` : read))
    .replace('var base = loadedBase;', () => `var base = loadedBase, { ${variables} } = base;`);
}

/** Replaces each function that an entry point exports from a part with one that only calls it. */
function forwardExports(code: string, { parts }: Output): string {
  return code.replace(/^exports\.(\w+) = (\w+)\.(\S+);$/gm, (line, name, part, partExport) => {
    const modules = parts.get(part)?.modules;
    if (!modules) return line;
    const owner = Object.values(modules).find((module) => module.renderedExports.includes(name));
    // The parameters keep the function's `length`. Rollup may have added `$1` to its name.
    const parameters = owner?.code?.match(`function ${name}(?:\\$\\d+)?(\\([\\w, $]*\\))`)?.[1];
    if (!parameters) throw new Error(`${name} is not a plain function, so it must be in the base`);
    return `exports.${name} = function ${name}${parameters} { return ${part}.${partExport}${parameters}; };`;
  });
}

function addPrologue(code: string, prologue: string): string {
  return code.replace("'use strict';", (directive) => `${directive} ${prologue}`);
}

function rewriteChunk(code: string, chunk: RenderedChunk, output: Output): string {
  const { base, parts } = output;
  const body = rewriteRequires(code, chunk.name, output);
  if (chunk.name === 'base') {
    const withLoader = deferExports(`${body}\n`, output) + loaderFor(output);
    return addPrologue(withLoader, 'var loadedBase = exports; exports.lazyPart = lazyPart;');
  }
  if (parts.has(chunk.name)) {
    const unpacked = unpackBase(body, chunk.importedBindings[base.fileName]);
    // The parentheses make V8 compile the function at once. Without them, it parses it twice.
    const opening = 'module.exports = (function (loadedBase, exports) {';
    return `${addPrologue(unpacked, opening)}\nreturn exports;\n});`;
  }
  if (body === code) return code;
  const selector = chunk.fileName === MAIN_FILE ? '' : '.allExports()';
  const loadsBase = `var loadedBase = require('./${base.fileName}')${selector};`;
  return addPrologue(chunk.isEntry ? forwardExports(body, output) : body, loadsBase);
}

/**
 * Returns the plugin. `partNames` are the names of the chunks to load on demand. The plugin also
 * writes preload.cjs, which loads them all.
 */
export function lazyParts(partNames: readonly string[]): Plugin {
  return {
    name: 'lazy-parts',
    renderChunk(code, chunk, _options, { chunks }) {
      const named = (name: string): RenderedChunk =>
        Object.values(chunks).find((other) => other.name === name) as RenderedChunk;
      const parts = new Map(partNames.map((name) => [name, named(name)]));
      return { code: rewriteChunk(code, chunk, { chunks, base: named('base'), parts }), map: null };
    },
    generateBundle(_options, files) {
      const base = Object.values(files).find(({ name }) => name === 'base');
      const source = `require('./${base?.fileName}').loadAllParts();\n`;
      this.emitFile({ type: 'asset', fileName: 'preload.cjs', source });
    },
  };
}
