// Moves text between strings and the workspace in bulk, with WebAssembly's JS String Builtins.
// On Node, a native function copies strings into the workspace instead.
import { writeUtf16 } from '#platform';
import { INPUT } from './layout';
import { STRINGS_MODULE } from './modules.generated';
import { instantiate, isWorkspaceDue, workspace } from './workspace';

/** The exports of assembly/strings.wat, which documents them. */
export interface StringsModule {
  pageToString(map: number, from: number, length: number): string;
  stringToUnits(text: string, to: number): void;
}

let strings: StringsModule | false | undefined;

function tryInstantiate(): StringsModule | false {
  const { wasm } = workspace();
  try {
    return !!wasm && instantiate<StringsModule>(STRINGS_MODULE, wasm.memory);
  } catch {
    return false;
  }
}

/**
 * Returns the WebAssembly module that uses the JS String Builtins, or `false` if the runtime lacks
 * them. Also returns `false` until WebAssembly is worth starting. That depends on how much input
 * the process has converted, including the `length` bytes or code units about to be converted.
 */
export function stringsModuleFor(length: number): StringsModule | false {
  if (strings === undefined && isWorkspaceDue(length)) strings = tryInstantiate();
  return strings ?? false;
}

/**
 * Returns `true` if `copyToInput` may be used for a text of `length` code units. These must hold:
 * - The runtime has WebAssembly.
 * - The runtime has Node's `writeUtf16` or the JS String Builtins.
 * - The workspace already exists, or is now worth creating.
 */
export function canCopyStrings(length: number): boolean {
  return !!(writeUtf16 ? isWorkspaceDue(length) && workspace().wasm : stringsModuleFor(length));
}

/** Copies the code units of `text` to the input buffer. `canCopyStrings` must have allowed it. */
export function copyToInput(text: string): void {
  // Node's native `writeUtf16` is faster than the builtins. Browsers do not have it.
  if (writeUtf16) writeUtf16(text, workspace().input);
  else (strings as StringsModule).stringToUnits(text, INPUT);
}
