// Runs in a browser, and uses the guide's HTML page as a person would. The page is in an iframe.

/** Resolves to the first event of the given type. */
const nextEvent = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/**
 * Loads the page, and opens a file whose content is `hex`. Then it selects `choose` as the
 * encoding and types `append`, if they are given, and clicks the button whose id is `button`.
 * Returns what the page shows, and the name and bytes of the download if there is one.
 */
export async function usePage({ hex, choose, append = '', button = 'save' }) {
  const frame = Object.assign(document.createElement('iframe'), { src: '/index.html' });
  document.body.append(frame);
  await nextEvent(frame, 'load');
  const $ = (id) => frame.contentDocument.getElementById(id);

  const bytes = Uint8Array.from(hex.match(/../g), (byte) => Number.parseInt(byte, 16));
  const selection = new DataTransfer();
  selection.items.add(new File([bytes], 'notes.txt'));
  $('file').files = selection.files;
  $('file').dispatchEvent(new Event('change'));
  // The page has read the file when it enables saving or shows a message.
  while ($('save').disabled && !$('message').textContent) {
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  if (choose) {
    $('encoding').value = choose;
    $('encoding').dispatchEvent(new Event('change'));
  }
  const shown = $('text').value;

  // Catch the click on the download link, and read the bytes that the browser would save.
  let link;
  $('download').addEventListener('click', (event) => {
    event.preventDefault();
    link = event.target;
  });
  $('text').value += append;
  $(button).click();
  const result = { shown, message: $('message').textContent };
  if (!link) return result;
  const saved = new Uint8Array(await (await fetch(link.href)).arrayBuffer());
  return { ...result, savedName: link.download, savedBytes: [...saved] };
}
