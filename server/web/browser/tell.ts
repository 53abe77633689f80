/** Puts a message in a form's `output`. An address comes with a button that copies it. */
export function tell(form: Element, text: string, failed = false): void {
  const output = form.querySelector('output') as HTMLOutputElement;
  Object.assign(output, { textContent: text, hidden: !text }).classList.toggle('failed', failed);
  if (failed || !text) return;
  const { note } = output.dataset;
  if (note) output.append(Object.assign(document.createElement('small'), { textContent: note }));
  // Without HTTPS there is no clipboard.
  if (/^https?:\S+$/.test(text) && navigator.clipboard) output.append(copyButton(text));
}

function copyButton(text: string): HTMLButtonElement {
  const button = Object.assign(document.createElement('button'), {
    type: 'button',
    textContent: 'Copy',
  });
  button.addEventListener('click', async () => {
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
  });
  return button;
}
