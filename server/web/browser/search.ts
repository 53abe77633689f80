/** Shows the charts whose `data-words` hold every word that was typed. */
export function searchCharts(typed: string): void {
  const words = typed.toLowerCase().split(/\s+/);
  const tiles = [...document.querySelectorAll<HTMLElement>('[data-words]')];
  for (const tile of tiles)
    tile.hidden = !words.every((word) => tile.dataset.words?.includes(word));
  const verdict = document.querySelector('.no-match') as HTMLElement;
  verdict.textContent = tiles.every(({ hidden }) => hidden) ? `No chart matches “${typed}”.` : '';
}
