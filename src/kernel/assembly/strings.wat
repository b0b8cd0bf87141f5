;; Moves text between the workspace and JavaScript strings with the JS String Builtins. These copy
;; a string to or from a garbage-collected array, but not to or from linear memory. AssemblyScript
;; cannot express such an array, so this module is in the WebAssembly text format.
;;
;; Each loop takes 8 code units per iteration, so it may go up to 7 past the end of the text.
(module
  (type $Units (array (mut i16)))
  (import "env" "memory" (memory 0))
  (import "wasm:js-string" "length" (func $lengthOf (param externref) (result i32)))
  (import "wasm:js-string" "fromCharCodeArray"
    (func $fromCharCodeArray (param (ref null $Units) i32 i32) (result (ref extern))))
  (import "wasm:js-string" "intoCharCodeArray"
    (func $intoCharCodeArray (param externref (ref null $Units) i32) (result i32)))

  (global $shared (mut (ref $Units)) (array.new_default $Units (i32.const 0)))

  ;; Returns the shared array, after growing it if it has fewer than `length` + 8 elements.
  (func $reserve (param $length i32) (result (ref $Units))
    (if (i32.gt_u (i32.add (local.get $length) (i32.const 8)) (array.len (global.get $shared)))
      (then
        (global.set $shared
          (array.new_default $Units (i32.add (i32.or (local.get $length) (i32.const 1023)) (i32.const 8))))))
    (global.get $shared))

  (func $lookUp (param $map i32) (param $byte i32) (result i32)
    (i32.load16_u (i32.add (local.get $map) (i32.shl (local.get $byte) (i32.const 1)))))

  ;; Decodes the `length` bytes at `from` to a string. `map` is the address of a table that has the
  ;; code unit for each byte.
  (func (export "pageToString") (param $map i32) (param $from i32) (param $length i32) (result (ref extern))
    (local $units (ref $Units))
    (local $at i32)
    (local.set $units (call $reserve (local.get $length)))
    (loop $step
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 0)) (call $lookUp (local.get $map) (i32.load8_u offset=0 (local.get $from))))
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 1)) (call $lookUp (local.get $map) (i32.load8_u offset=1 (local.get $from))))
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 2)) (call $lookUp (local.get $map) (i32.load8_u offset=2 (local.get $from))))
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 3)) (call $lookUp (local.get $map) (i32.load8_u offset=3 (local.get $from))))
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 4)) (call $lookUp (local.get $map) (i32.load8_u offset=4 (local.get $from))))
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 5)) (call $lookUp (local.get $map) (i32.load8_u offset=5 (local.get $from))))
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 6)) (call $lookUp (local.get $map) (i32.load8_u offset=6 (local.get $from))))
      (array.set $Units (local.get $units) (i32.add (local.get $at) (i32.const 7)) (call $lookUp (local.get $map) (i32.load8_u offset=7 (local.get $from))))
      (local.set $from (i32.add (local.get $from) (i32.const 8)))
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (br_if $step (i32.lt_u (local.get $at) (local.get $length))))
    (call $fromCharCodeArray (local.get $units) (i32.const 0) (local.get $length)))

  ;; Copies the code units of `text` to the address `to`.
  (func (export "stringToUnits") (param $text externref) (param $to i32)
    (local $units (ref $Units))
    (local $length i32)
    (local $at i32)
    (local.set $units (call $reserve (call $lengthOf (local.get $text))))
    (local.set $length (call $intoCharCodeArray (local.get $text) (local.get $units) (i32.const 0)))
    (loop $step
      (i32.store16 offset=0 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 0))))
      (i32.store16 offset=2 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 1))))
      (i32.store16 offset=4 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 2))))
      (i32.store16 offset=6 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 3))))
      (i32.store16 offset=8 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 4))))
      (i32.store16 offset=10 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 5))))
      (i32.store16 offset=12 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 6))))
      (i32.store16 offset=14 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $at) (i32.const 7))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (br_if $step (i32.lt_u (local.get $at) (local.get $length))))))
