// Moves text between strings and the workspace in bulk, with WebAssembly's JS String Builtins.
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

/** Returns `false` if the runtime lacks the builtins, or until `isWorkspaceDue(length)`. */
export function stringsModuleFor(length: number): StringsModule | false {
  if (strings === undefined && isWorkspaceDue(length)) strings = tryInstantiate();
  return strings ?? false;
}

/** Returns `true` if a text of `length` code units can go to WebAssembly through `copyToInput`. */
export function canCopyStrings(length: number): boolean {
  return !!(writeUtf16 ? isWorkspaceDue(length) && workspace().wasm : stringsModuleFor(length));
}

/** Copies the code units of `text` to the input buffer. Call `canCopyStrings` first. */
export function copyToInput(text: string): void {
  // Where a native function exists, it is faster than the builtins.
  if (writeUtf16) writeUtf16(text, workspace().input);
  else (strings as StringsModule).stringToUnits(text, INPUT);
}
