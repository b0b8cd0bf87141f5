// The entry point `bytepage/iconv-lite`. Its functions add the registered code pages to an
// application's own copy of iconv-lite, and that copy's other encodings to bytepage.
export { extendIconvLite } from './hooks/iconv-lite-hook';
export { useIconvLite } from './plugins/use-iconv-lite';
