import type { IndexMapper } from '../codec/replacements';

/**
 * Returns a function that converts an index in the decoded `text` to a byte offset in the input.
 * `endOffset` is the offset after the bytes of `text`. `width` gives the bytes per code unit.
 */
export function locateByWidth(
  width: number | ((unit: number) => number),
  text: string,
  endOffset: number,
): IndexMapper {
  let [at, offset] = [text.length, endOffset];
  return (index) => {
    if (typeof width === 'number') return endOffset - width * (text.length - index);
    while (at > index) offset -= width(text.charCodeAt(--at));
    while (at < index) offset += width(text.charCodeAt(at++));
    return offset;
  };
}
