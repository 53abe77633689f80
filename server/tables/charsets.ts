import iconv from 'iconv-lite';

export const isCharset = (name: string): boolean => iconv.encodingExists(name);

export const decodeAs = (bytes: Uint8Array, charset: string): string =>
  iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), charset);
