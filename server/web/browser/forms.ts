// What every page does in the browser. The listeners are on the document, as `main` is redrawn.
import { submit } from './api-forms.ts';
import { showLocalTimes } from './local-times.ts';
import { searchCharts } from './search.ts';

showLocalTimes();

document.addEventListener('submit', (event) => {
  const form = event.target as HTMLFormElement;
  if (!form.dataset.call) return;
  event.preventDefault();
  void submit(form);
});

document.addEventListener('input', (event) => {
  const field = event.target as HTMLInputElement | HTMLSelectElement;
  if (field.matches('.search')) searchCharts(field.value);
  if (field.matches('.version select'))
    showVersion(field.closest('.version') as Element, field.value);
});

function showVersion(pane: Element, url: string): void {
  pane.querySelector('img')?.setAttribute('src', url);
  pane.querySelector('a')?.setAttribute('href', url);
}
