import { isUtf8 } from 'node:buffer';
import type { Warning } from '../../../shared/errors.ts';
import type { Command } from './commands.ts';
import { asUtf8, type Field, parametersOf, rewritten } from './fields.ts';
import { hasRightCheckDigit, type Mend, type Mender } from './mend.ts';
import { mendCode128 } from './mend-code128.ts';

const MAX_WARNINGS = 5;
const CODE_39 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%';

const MENDERS: Record<string, Mender> = {
  '^BC': mendCode128,
  '^B3': mendCode39,
  '^BQ': mendQr,
  '^BX': mendDataMatrix,
  '^B7': (bytes) => ({ bytes: bytes.replace(/\\[&\\]/g, (it) => (it === '\\&' ? '\r\n' : '\\')) }),
  '^B2': (bytes) => (/\D/.test(bytes) ? { doubt: 'holds only the digits of its data' } : {}),
  '^BE': (bytes) =>
    /^\d{1,12}$/.test(bytes) || (/^\d{13}$/.test(bytes) && hasRightCheckDigit(bytes))
      ? {}
      : { doubt: 'holds another number, as EAN-13 takes 12 digits and their check digit' },
};

/** The commands that make the renderer draw what a printer would, and where that cannot be had. */
export function mendBarcodes(fields: Field[]): { commands: Command[]; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const commands = fields.flatMap((field) => {
    const { barcode, bytes } = field;
    const mend = (barcode && bytes && MENDERS[barcode.name]?.(bytes, parametersOf(barcode))) || {};
    if (mend.doubt)
      warnings.push({
        code: 'BARCODE_DIFFERS',
        detail: `In the preview, the ${barcode?.name} barcode "${asUtf8(bytes).slice(0, 40)}" ${mend.doubt}.`,
      });
    // Other fields are rewritten too, as the renderer overlooks ^FH before ^FV.
    return rewritten(field, mend.bytes ?? bytes, mend.parameters);
  });
  return { commands, warnings: warnings.slice(0, MAX_WARNINGS) };
}

function mendCode39(bytes: string, [, hasCheck]: string[]): Mend {
  const values = [...bytes].map((character) => CODE_39.indexOf(character));
  if (values.includes(-1))
    return { doubt: 'has characters that plain Code 39 lacks, and a printer may not encode them' };
  const sum = values.reduce((all, value) => all + value, 0);
  return hasCheck === 'Y' ? { bytes: bytes + CODE_39[sum % CODE_39.length] } : {};
}

function mendQr(bytes: string): Mend {
  if (/^D\d{4}[\da-f]{2},/i.test(bytes))
    return { doubt: 'does not hold its data, as mixed mode (D) is not supported' };
  if (!/^..,/s.test(bytes))
    return { doubt: 'lacks its first three characters. Begin the data with a prefix such as QA,' };
  if (/^.M,[^NABK]/s.test(bytes))
    return { doubt: 'lacks its first character, which in manual mode must be N, A, B or K' };
  if (/^.M,[NA].*,/s.test(bytes))
    return { doubt: 'holds the commas and mode letters of its later parts as data' };
  const [, length, counted = ''] = bytes.match(/^.M,B(\d{4})(.*)/s) ?? [];
  if (counted.length > Number(length))
    return { doubt: `holds only the ${Number(length)} bytes that its prefix counts` };
  return isUtf8(Buffer.from(bytes, 'latin1'))
    ? {}
    : { doubt: 'does not hold those of its bytes that are not UTF-8' };
}

function mendDataMatrix(bytes: string, parameters: string[]): Mend {
  const marker = parameters[6]?.[0];
  if (!marker && bytes.startsWith('_1'))
    return { doubt: 'holds _1 as text. For FNC1, make _ the seventh parameter of ^BX' };
  if (marker && bytes.replaceAll(`${marker}1`, '').includes(marker))
    return { doubt: `holds its escapes as text, apart from ${marker}1` };
  return /[\x80-\xff]/.test(bytes)
    ? { doubt: 'holds its letters beyond ASCII as Latin-1, where a printer encodes their bytes' }
    : {};
}
