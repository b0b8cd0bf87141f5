// Generates the command's completion scripts for bash and zsh from its table of flags.
import { FLAGS, type Flag, spellingsOf } from '../../src/cli/arguments/flags';
import { UNICODE_NAMES } from '../../src/contract/labels';
import type { EncodingDefinition } from '../../src/contract/types';
import { LANGUAGES } from '../../src/detection/model/data';
import { commonAliasesOf } from './catalogue';

const UNICODE = UNICODE_NAMES.join(' ');
const LANGUAGE_TAGS = [...new Set(LANGUAGES.map(({ tag }) => tag))].filter((tag) => tag !== 'und');
const ALL_FLAGS: [string, Flag][] = Object.entries(FLAGS);

/**
 * Returns the words to offer for a flag's value, separated by spaces. Both scripts define the
 * variable `$pages`, which lists the code pages.
 */
function wordsFor({ suggests = [] }: Flag): string {
  if (typeof suggests !== 'string') return suggests.join(' ');
  return {
    sources: `auto ${UNICODE} $pages`,
    targets: `${UNICODE} ascii//TRANSLIT $pages`,
    'code pages': '$pages',
    languages: LANGUAGE_TAGS.join(' '),
    files: '',
  }[suggests];
}

function pageLabels(definitions: readonly EncodingDefinition[]): string {
  return definitions.flatMap((each) => [each.name, ...commonAliasesOf(each)]).join(' ');
}

export function bashCompletion(definitions: readonly EncodingDefinition[]): string {
  const cases = ALL_FLAGS.filter(([, { value }]) => value).map(
    (entry) => `    ${spellingsOf(entry).join('|')}) words="${wordsFor(entry[1])}" ;;`,
  );
  return `# Completion of the bytepage command for bash.
_bytepage() {
  local current=$2 previous=$3 words=
  local pages='${pageLabels(definitions)}'
  # bash splits --flag=value into three words.
  if [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi
  case $previous in
${cases.join('\n')}
    *) if [[ $current == -* ]]; then words='${ALL_FLAGS.flatMap(spellingsOf).join(' ')}'; fi ;;
  esac
  # If nothing matches, bash completes file names.
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _bytepage bytepage
`;
}

/** Returns the lines that describe one flag to zsh's `_arguments`. */
function zshSpecifications(entry: [string, Flag]): string[] {
  const [, flag] = entry;
  const summary = flag.help.split(/\.(?: |$)/)[0].replace(/[\\[\]:"$`]/g, '\\$&');
  const action = flag.suggests === 'files' ? '_files' : wordsFor(flag) && `(${wordsFor(flag)})`;
  return spellingsOf(entry).map((spelling) => {
    // With `+` or `=`, the value may be attached to the flag, or be the next word.
    const joiner = spelling.startsWith('--') ? '=' : '+';
    const name = `${flag.multiple ? '*' : ''}${spelling}`;
    return flag.value
      ? `"${name}${joiner}[${summary}]:${flag.value}:${action || ' '}"`
      : `"${name}[${summary}]"`;
  });
}

export function zshCompletion(definitions: readonly EncodingDefinition[]): string {
  return `#compdef bytepage
# Completion of the bytepage command for zsh.
local pages='${pageLabels(definitions)}'
_arguments -s -S \\
  ${ALL_FLAGS.flatMap(zshSpecifications).join(' \\\n  ')} \\
  '*:file:_files'
`;
}
