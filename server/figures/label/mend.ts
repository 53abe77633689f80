// What the menders of a label's barcodes share.

/** What to hand the renderer for a barcode, where that is not the field as it stands. */
export interface Mend {
  bytes?: string;
  parameters?: string[];
  /** Why it may still differ from the printed one. It follows the barcode's name. */
  doubt?: string;
}

export type Mender = (bytes: string, parameters: string[]) => Mend;

/** By GS1's rule, for a number that ends in its check digit. */
export function hasRightCheckDigit(digits: string): boolean {
  const sum = [...digits].reverse().reduce((all, digit, at) => all + +digit * (at % 2 ? 3 : 1), 0);
  return sum % 10 === 0;
}
