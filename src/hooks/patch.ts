// Wraps the methods of other code, such as `Buffer.from`, in hooks that can be removed again.

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Runs before a wrapped method. If the hook returns `undefined` or `null`, the method `original` is
 * called. Any other value is the call's result. `installed` is the wrapper that calls the hook.
 */
export type Hook = (this: unknown, args: unknown[], original: Method, installed: Method) => unknown;

/** Makes one change when it is called, and returns a function that undoes the change. */
export type Patch = () => () => void;

/** Returns a `Patch` for each hook. For example, the patch for `hooks.from` wraps `owner.from`. */
export function patchesFor(owner: object, hooks: Record<string, Hook>): Patch[] {
  const methods = owner as Record<string, Method>;
  return Object.entries(hooks).map(([name, hook]) => () => {
    const original = methods[name];
    let isActive = true;
    function hooked(this: unknown, ...args: unknown[]): unknown {
      return (
        (isActive ? hook.call(this, args, original, hooked) : undefined) ??
        original.apply(this, args)
      );
    }
    // Use `Reflect.set` to detect a failure. Outside strict mode, an assignment fails silently.
    if (!Reflect.set(methods, name, hooked))
      throw new TypeError(`Cannot hook ${name}, which is read-only here`);
    return () => {
      isActive = false;
      // If other code has wrapped our wrapper in the meantime, restoring `original` would remove
      // that code's wrapper too. Our wrapper then stays in place, and only forwards the calls.
      if (methods[name] === hooked) methods[name] = original;
    };
  });
}

/** Applies all the patches, or none if one throws. Returns a function that undoes them. */
export function applyAll(patches: readonly Patch[]): () => void {
  const undos: (() => void)[] = [];
  const undoAll = (): void => {
    for (const undo of undos.splice(0)) undo();
  };
  try {
    for (const patch of patches) undos.push(patch());
  } catch (error) {
    undoAll();
    throw error;
  }
  return undoAll;
}
