// The entry point `bytepage/stream`. It exports the functions that create Node `Transform` streams.
export { decodeStream, encodeStream, transcodeStream } from './streams/node-streams';
