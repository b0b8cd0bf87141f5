// The source of `dist/node/plugins.cjs`, which Node loads only when one of its functions is called.

// The bundler makes a file for each set of entry points that share code. Importing all of the main
// entry point keeps it from being split into more files, which would make it slower to load.
export * as main from '../../src/index';
export { borrowPlugin, createPlugin } from '../../src/plugins/create';
export { parseMultiByteMapping } from '../../src/plugins/mapping-file';
