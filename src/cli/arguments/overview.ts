// The text that `--help` and the man page show around the list of flags.

export const USAGE: readonly string[] = [
  'bytepage [-f FROM] [-t TO] [FILE...] [-o OUT]',
  'bytepage [-f FROM] [-t TO] [--extensions LIST] PATH... -o FOLDER/',
  'bytepage -i [-f FROM] [-t TO] [--extensions LIST] PATH...',
  'bytepage --list [WORD...]',
];

export const SUMMARY: string =
  'Converts text between code pages, UTF-8 and UTF-16. With no FILE, or with -, it reads standard ' +
  'input. Line endings are not changed. A character that cannot be converted is an error, unless ' +
  'you choose otherwise.';

export const EXAMPLES: readonly [purpose: string, command: string][] = [
  ['Show a DOS file', 'bytepage -f cp437 readme.nfo'],
  ['Find out the encoding of a file', 'bytepage --detect unknown.txt'],
  ['Find the code pages for a language', 'bytepage --list czech'],
  ['Convert a folder to UTF-8', 'bytepage -f auto --extensions txt,csv archive -o converted/'],
  ['Convert a file for a Windows program', 'bytepage -t windows-1252 export.csv -o export.csv'],
  ['Reduce text to ASCII', 'bytepage -t ascii//TRANSLIT names.txt'],
  ['Read mainframe records of 80 bytes', 'bytepage -f cp037 --unblock 80 records.dat'],
  ['Use a code page of your own', 'bytepage --table printer=printer.ucm -t printer receipt.txt'],
];

export const EXIT_STATUS =
  'The exit status is 0 for success, 1 for a problem with the data or a file, and 2 for wrong usage.';
