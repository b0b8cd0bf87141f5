import type { IndexMapper } from '../codec/replacements';

/**
 * Implements `Decoder.locate`. `width` is the number of bytes for each code unit, or a function
 * that returns the number for a given code unit.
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
