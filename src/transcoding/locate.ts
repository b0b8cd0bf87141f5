import type { IndexMapper } from '../codec/replacements';

/** Implements `Decoder.locate`. `width` gives the number of bytes for a code unit. */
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
