// Implements `--list` when no search words follow it: lists every encoding with its aliases.
import { UNICODE_NAMES } from '../../contract/labels';
import { builtin } from '../../registry/builtin';
import { registryFor } from '../../registry/registry';

export function formatEncodingList(): string {
  const pages = registryFor(builtin)
    .listEncodings()
    .map(({ name, aliases }) => [name, ...aliases].join(' '));
  return [...UNICODE_NAMES, ...pages, ''].join('\n');
}
