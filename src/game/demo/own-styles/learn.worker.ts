import { describeStyle, InputError, learnStyle, type Style } from 'everstreet';
import { nameOfSaved } from './style-name.js';

export type LearnReply = { progress: number } | { style: Style } | { error: string };

/** Bytes at the start of a file in which a saved style names its format. */
const HEAD_BYTES = 1024;
/** Bytes. Many times any style, and still safe to parse in one piece. */
const LARGEST_STYLE = 256 * 2 ** 20;

const reply = (message: LearnReply) => self.postMessage(message);

async function isSavedStyle(file: File): Promise<boolean> {
  return /\.style\.json$/i.test(file.name) || (await file.slice(0, HEAD_BYTES).text()).includes('"everstreet-style"');
}

async function readSavedStyle(file: File): Promise<Style> {
  if (file.size > LARGEST_STYLE) throw new InputError(`${file.name} is too large to be a saved style.`);
  const text = await file.text();
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file.name} is not a whole style (${(error as Error).message}). Save it again.`);
  }
}

async function styleFrom(files: File[]): Promise<Style> {
  const saved = await Promise.all(files.map(isSavedStyle));
  if (!saved.includes(true)) return learnStyle(files, { onProgress: (progress) => reply({ progress }) });
  if (files.length > 1) throw new InputError('Drop a saved style by itself. Only maps can be read together.');
  const style = await readSavedStyle(files[0]);
  describeStyle(style); // Refuses one that is damaged or too new.
  return { ...style, name: nameOfSaved(style, files[0].name) };
}

self.onmessage = ({ data: files }: MessageEvent<File[]>) =>
  styleFrom(files).then(
    (style) => reply({ style }),
    (error) => reply({ error: error instanceof Error ? error.message : String(error) }),
  );
