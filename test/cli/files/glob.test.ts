// The expected results follow gitignore(5) and the EditorConfig specification.
import { expect, test } from 'vitest';
import { matchesGlob } from '../../../src/cli/files/glob';

test.each([
  ['*.txt', ['a.txt', 'b/c/.txt'], ['a.txt/b', 'atxt']],
  ['/a.txt', ['a.txt'], ['b/a.txt']],
  ['b/*.c', ['b/a.c'], ['b/c/a.c', 'a/b/a.c']],
  ['a/**/b', ['a/b', 'a/x/y/b'], ['a/xb', 'ab']],
  ['a/**', ['a/b/c'], ['b/a/c']],
  ['a/**.c', ['a/b/c.c'], ['b.c']],
  ['x/a?b', ['x/a.b'], ['x/a/b', 'x/ab']],
  ['[a-cx].[!a]', ['b.b', 'x.-'], ['d.b', 'a.a']],
  ['*.{c,{h,txt},md}', ['a.c', 'a.txt', 'a.md'], ['a.{h']],
  ['{*.c,Makefile}', ['a.c', 'b/Makefile'], ['a.h']],
  ['\\*[{', ['*[{'], ['a[{']],
  ['*a*a*a*a*a*a*a*a*b', [`${'a'.repeat(200)}b`], ['a'.repeat(200)]],
])('%s', (pattern, matching, others) => {
  expect([...matching, ...others].filter((path) => matchesGlob(pattern, path))).toEqual(matching);
});
