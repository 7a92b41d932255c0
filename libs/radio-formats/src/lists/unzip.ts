import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError, Pace } from '#libs/input';
import { LIST_LIMITS, type ListOptions, unreadable } from './list';

/** Deflate can make a thousand bytes of one, so this bounds what one step can unpack. */
const CHUNK_BYTES = 4 * 1024;

/** The wanted files of a zip archive, as text. */
export async function unzip(bytes: Uint8Array, wanted: RegExp, options: ListOptions) {
  const { unpackedBytes, zipEntries } = LIST_LIMITS;
  const limiter = () => {
    let [size, entries] = [0, 0];
    return (moreBytes: number, moreEntries: number) => {
      if ((size += moreBytes) > unpackedBytes) {
        throw unreadable(options, `unpacks to more than the limit of ${unpackedBytes >> 20} MB`);
      }
      if ((entries += moreEntries) > zipEntries) {
        throw unreadable(options, `holds more than the limit of ${zipEntries} files`);
      }
    };
  };
  // The sizes that an archive declares refuse it at once; since they may be false, bytes are counted too.
  const [declared, real] = [limiter(), limiter()];
  const files = new Map<string, string>();
  const archive = new Unzip((file) => {
    real(0, 1);
    if (!wanted.test(file.name)) return;
    const decoder = new TextDecoder();
    let text = '';
    file.ondata = (error, data, isLast) => {
      if (error) throw error;
      real(data.length, 0);
      text += decoder.decode(data, { stream: !isLast });
      if (isLast) files.set(file.name, text);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    unzipSync(bytes, {
      filter({ originalSize }) {
        declared(originalSize, 1);
        return false;
      },
    });
    const pace = new Pace();
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
      if (pace.isDue()) await pace.rest();
    }
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(options, 'is a damaged XLSX workbook');
  }
  return files;
}
