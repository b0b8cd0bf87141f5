// The entry point `bytepage/buffer`. It exports optional hooks that make Node's `Buffer` accept
// every registered encoding.
export { extendBuffer } from './hooks/buffer-hook';
export { registerStringEncoding } from './hooks/hooked-encodings';
