/** Puts a message in a form's `output`. An address or HTML comes with a button that copies it. */
export function tell(form: Element, text: string, failed = false): void {
  const output = form.querySelector('output') as HTMLOutputElement;
  Object.assign(output, { textContent: text, hidden: !text }).classList.toggle('failed', failed);
  if (failed || !text) return;
  const isHtml = /^<.*>$/s.test(text);
  if (isHtml) output.replaceChildren(elementOf('code', text));
  const { note } = output.dataset;
  if (note) output.append(elementOf('small', note));
  // Without HTTPS there is no clipboard.
  if ((isHtml || /^https?:\S+$/.test(text)) && navigator.clipboard) output.append(copyButton(text));
}

function elementOf(tag: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent });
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
