/** Whether text is a Chart.js config, and not a table as JSON or JSON Lines. */
export function looksLikeConfig(text: string): boolean {
  if (!/^\s*(\{|\/[/*])/.test(text)) return false;
  try {
    const fields = JSON.parse(text);
    const holdsList = Object.values(fields).some(Array.isArray);
    return Boolean(fields.data?.datasets || (!holdsList && (fields.type || fields.options)));
  } catch {
    return !/^\s*\{".*\}\s*?\n\s*\{"/.test(text);
  }
}
