// Finds the examples in the README and the manual, so that tests can run them as they are written.
import { readdirSync, readFileSync } from 'node:fs';

export const GUIDE = 'docs/guide.md';

/** The paths of the README and of every Markdown file in docs/. */
export const DOCUMENTS: string[] = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A block that follows this line uses the imports and functions of the block before it. */
const CONTINUATION_MARKER = '<!-- continues the previous example -->\n';

export const readDocument = (path: string): string => readFileSync(path, 'utf8');

/**
 * Returns the code of each fenced block in `language`. The code of a block that follows
 * `CONTINUATION_MARKER` starts with the code of the previous block.
 */
export function codeBlocks(markdown: string, language: string): string[] {
  const fence = new RegExp(`^(${CONTINUATION_MARKER})?\`\`\`${language}\\n(.*?)^\`\`\``, 'gms');
  const blocks: string[] = [];
  for (const [, marker, code] of markdown.matchAll(fence)) {
    blocks.push(marker ? blocks.at(-1) + code : code);
  }
  return blocks;
}

/** Returns the code blocks in the guide's section that has the given `##` heading. */
export function guideExamples(heading: string, language = 'js'): string[] {
  const sections = readDocument(GUIDE).split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`The guide has no section "${heading}"`);
  return codeBlocks(section, language);
}
