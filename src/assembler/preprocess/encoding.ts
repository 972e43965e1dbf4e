/** Turns a saved file into byte strings, one character to a byte, and those into readable text. */
import { Buffer, isUtf8 } from 'node:buffer';

const UTF8_MARK = '\xef\xbb\xbf';
const NOT_ASCII = /[\x80-\xff]/;

/** No-break, typographic, ideographic and zero-width spaces, and a stray byte-order mark. */
const UTF8_SPACE = '\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xe2\x81[\x9f\xa0]|\xe3\x80\x80|\xef\xbb\xbf';
/** The no-break space of the Windows, Macintosh and DOS code pages. */
const LEGACY_SPACE = '[\xa0\xca\xff]';
const STRING_OR_COMMENT = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|!.*`;
const UTF8_SPACES = new RegExp(`(${STRING_OR_COMMENT})|${UTF8_SPACE}`, 'g');
const LEGACY_SPACES = new RegExp(`(${STRING_OR_COMMENT})|${LEGACY_SPACE}`, 'g');

function utf16Order(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  // Without a mark, mostly ASCII text shows by the zero in every other byte.
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index & 1]++;
  });
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 8) return 'little';
  if (zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 8) return 'big';
  return undefined;
}

function toByteString(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (!order) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  if (order === 'big') units.swap16();
  return byteString(units.toString('utf16le'));
}

/** The UTF-8 bytes of `text`, as a byte string. */
export function byteString(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** A file as a byte string, whatever its encoding. */
export function fileText(bytes: Uint8Array): string {
  const whole = toByteString(bytes);
  const text = whole.startsWith(UTF8_MARK) ? whole.slice(UTF8_MARK.length) : whole;
  // DOS editors end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Makes plain spaces of the look-alikes that come with pasted text, outside strings and comments. */
export function withPlainSpaces(line: string): string {
  if (!NOT_ASCII.test(line)) return line;
  const spaces = isUtf8(Buffer.from(line, 'latin1')) ? UTF8_SPACES : LEGACY_SPACES;
  return line.replace(spaces, (_, kept?: string) => kept ?? ' ');
}

/** Bytes 0x80 to 0x9f of Windows-1252, which some Node releases decode as Latin-1. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

/** A byte string as text: UTF-8 if it is that, else the commonest code page. */
export function displayText(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  const bytes = Buffer.from(text, 'latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}
