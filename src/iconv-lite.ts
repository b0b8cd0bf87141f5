// The entry point `bytepage/iconv-lite`. `extendIconvLite` adds the registered code pages to an
// application's own copy of iconv-lite. `useIconvLite` does the reverse: it lets bytepage use the
// encodings that only iconv-lite has.
export { extendIconvLite } from './hooks/iconv-lite-hook';
export { useIconvLite } from './plugins/use-iconv-lite';
