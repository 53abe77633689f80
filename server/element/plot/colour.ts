/**
 * Stands in for @kurkle/color in the small Chart.js. With no animation, that only asks it for
 * `new Color(x).saturate().darken().hexString()`, a hovered mark's colour, which a canvas can mix.
 */
export class Color {
  constructor(readonly given: string) {}
  saturate = (): this => this;
  darken = (): this => this;
  hexString = (): string => `color-mix(in srgb, ${this.given} 85%, black)`;
}
