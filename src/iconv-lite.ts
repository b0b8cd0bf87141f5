// The entry point `bytepage/iconv-lite`. It exports a function that adds the registered code pages
// to an application's own copy of iconv-lite.
export { extendIconvLite } from './hooks/iconv-lite-hook';
