/** Whether text is a Chart.js config, and not a table as JSON or JSON Lines. */
export function looksLikeConfig(text: string): boolean {
  if (!/^\s*(\{|\/[/*])/.test(text)) return false;
  try {
    const { type, data, options } = JSON.parse(text);
    return Boolean(data?.datasets || (!Array.isArray(data) && (type || options)));
  } catch {
    return !/^\s*\{".*\}\s*?\n\s*\{"/.test(text);
  }
}
