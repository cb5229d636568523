import { element } from './dom.js';

/** Milliseconds for which a download's address stays good: the browser reads it some time after the click. */
const DOWNLOAD_MS = 60_000;

export function download(name: string, ...parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
