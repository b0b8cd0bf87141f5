// Hooks the methods of Node's `Buffer`, so that they accept bytepage's code pages. For Node's own
// encodings and for unknown labels, a hook returns `undefined`, which makes Node's method run.
import { Buffer } from 'node:buffer';
import { requireString } from '../contract/arguments';
import { recordBufferFromCall, throwIfDenoSentUtf8 } from './deno-spawn';
import { findHookedEncoding, isHookedLabel } from './hooked-encodings';
import { mayBeCalledByUnsupportedApi } from './node-callers';
import { applyAll, type Hook, patchesFor } from './patch';
import { streamPatches } from './stream-hook';

/** Clamps `value` to an integer from 0 to `length`. An `undefined` value gives `fallback`. */
function clampOffset(value: unknown, fallback: number, length: number): number {
  return value === undefined
    ? fallback
    : Math.min(Math.max(Math.trunc(value as number) || 0, 0), length);
}

const STATIC_HOOKS: Record<string, Hook> = {
  from([value, label]) {
    recordBufferFromCall(value, label);
    const hooked = findHookedEncoding(label);
    if (!hooked) return undefined;
    // Like Node, accept any object that converts to a string, such as a `String` object.
    const boxed = value as { [Symbol.toPrimitive]?(hint: string): unknown } | undefined;
    const text = [boxed?.valueOf?.(), boxed?.[Symbol.toPrimitive]?.('string')].find(
      (candidate) => typeof candidate === 'string',
    );
    return text === undefined ? undefined : hooked.parse(text);
  },
  byteLength: ([value, label]) =>
    typeof value === 'string' ? findHookedEncoding(label)?.byteLength(value) : undefined,
  isEncoding: ([label], _original, installed) =>
    isHookedLabel(label) ? !mayBeCalledByUnsupportedApi(installed) : undefined,
};

const PROTOTYPE_HOOKS: Record<string, Hook> = {
  toString(this: unknown, [label, start, end]: unknown[]) {
    const hooked = findHookedEncoding(label);
    if (!hooked) return undefined;
    throwIfDenoSentUtf8(label);
    const bytes = this as Buffer;
    const { length } = bytes;
    return hooked.stringify(
      bytes.subarray(clampOffset(start, 0, length), clampOffset(end, length, length)),
    );
  },
  write([text, ...rest]) {
    // The label is the first string in `rest`. The optional `offset` and `length` come before it.
    const labelIndex = rest.findIndex((argument) => typeof argument === 'string');
    const hooked = findHookedEncoding(rest[labelIndex]);
    if (!hooked) return undefined;
    const bytes = this as Buffer;
    const [offset, length] = rest.slice(0, labelIndex);
    const start = clampOffset(offset, 0, bytes.length);
    const destination = bytes.subarray(
      start,
      start + clampOffset(length, bytes.length, bytes.length),
    );
    return hooked.write(requireString(text, 'text'), destination);
  },
};

let activeUndo: (() => void) | undefined;

/**
 * Adds encodings to Node's `Buffer`: the built-in code pages, and the encodings from
 * `defineEncoding` and `registerStringEncoding`. You can call those two functions before or after
 * `extendBuffer`. The hooked methods are `Buffer.from`, `Buffer.byteLength`, `Buffer.isEncoding`,
 * `buf.toString` and `buf.write`. Node's own encodings, such as `latin1`, do not change.
 *
 * With the added encodings, an offset outside the buffer is clamped. An unassigned byte decodes to
 * U+FFFD. An unmappable character encodes to `?`, or is an error if the code page has no `?`.
 *
 * Many Node APIs throw for an unknown encoding. With the hooks, some of these APIs, such as
 * writable streams, convert the added encodings correctly. The others still throw.
 *
 * A few APIs, such as `hash.update`, never reject an encoding. They silently ignore an encoding
 * that Node does not know, even with the hooks. Pass a `Buffer` to those APIs instead of a string.
 *
 * @returns A function that removes the hooks. Calling `extendBuffer` again while the hooks are
 * installed changes nothing, and returns the same function.
 * @throws `TypeError` if a method cannot be replaced, for example because `Buffer` is frozen. In
 * that case, nothing is changed.
 */
export function extendBuffer(): () => void {
  if (activeUndo) return activeUndo;
  const undoAll = applyAll([
    ...patchesFor(Buffer, STATIC_HOOKS),
    ...patchesFor(Buffer.prototype, PROTOTYPE_HOOKS),
    ...streamPatches(),
  ]);
  const undo = (): void => {
    undoAll();
    if (activeUndo === undo) activeUndo = undefined;
  };
  activeUndo = undo;
  return undo;
}
