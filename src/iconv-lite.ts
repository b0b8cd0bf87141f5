// The entry point `bytepage/iconv-lite`. `extendIconvLite` adds the registered code pages to an
// application's own copy of iconv-lite. `useIconvLite` adds the encodings that only iconv-lite has
// to bytepage.
export { extendIconvLite } from './hooks/iconv-lite-hook';
export { useIconvLite } from './plugins/use-iconv-lite';
