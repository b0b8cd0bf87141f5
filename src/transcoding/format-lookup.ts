// Finds the `Format` for a codec, or for a label in the default registry.
import { pageOfCodec } from '../codec/codec';
import { cachedFor } from '../page/memo';
import type { Page } from '../page/page';
import { builtin } from '../registry/builtin';
import { unicodeEncodingOf } from '../registry/unicode-labels';
import type { Format } from './format';
import { PageFormat } from './page-format';
import { UNICODE_FORMATS } from './unicode-formats';

export const formatOfPage: (page: Page) => PageFormat = /* @__PURE__ */ cachedFor(
  (page: Page) => new PageFormat(page),
);

function findFormat(encoding: unknown): Format {
  // The cast is needed because the registry is not allowed to import `Format` from this folder. It
  // stores each plug-in under the more general type `Target`.
  const plugin = builtin.findOther(encoding)?.plugin as Format | undefined;
  if (plugin) return plugin;
  const unicode = unicodeEncodingOf(encoding);
  if (unicode) return UNICODE_FORMATS[unicode];
  return formatOfPage(pageOfCodec(encoding) ?? builtin.page(encoding));
}

const formats = /* @__PURE__ */ builtin.createCache(findFormat);

/** Returns the format for a label or a codec. Throws `ERR_UNKNOWN_ENCODING` if there is none. */
export function formatOf(encoding: unknown): Format {
  return formats.get(encoding);
}
