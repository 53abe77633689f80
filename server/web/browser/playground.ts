import { messageOf } from '../../../shared/errors.ts';
import { looksLikeConfig } from '../../figures/chart/looks-like-config.ts';
import { callApi, tell } from './api.ts';

const TYPING_PAUSE_MS = 250;

const form = document.querySelector('form') as HTMLFormElement;
const picture = document.querySelector('.playground img') as HTMLImageElement;
const download = form.querySelector('a') as HTMLAnchorElement;
let timer: ReturnType<typeof setTimeout> | undefined;
let latest = 0;

const field = (name: string): string => String(new FormData(form).get(name));

function request(extra: object = {}): Promise<Response> {
  const [text, title] = [field('text'), field('title') || undefined];
  const source = looksLikeConfig(text)
    ? { chart: text }
    : { data: text, intent: { type: field('type') || undefined, title } };
  return callApi('POST /api/charts', { ...source, ...extra });
}

async function draw(): Promise<void> {
  const turn = ++latest;
  const response = await request();
  const blob = await response.blob();
  if (turn !== latest) return;
  URL.revokeObjectURL(picture.src);
  Object.assign(picture, { src: URL.createObjectURL(blob), hidden: false });
  download.href = picture.src;
  const warnings: { detail: string }[] = JSON.parse(
    response.headers.get('x-chartferry-warnings') ?? '[]',
  );
  tell(form, warnings.map(({ detail }) => detail).join(' '));
}

async function send(action: string): Promise<void> {
  tell(form, 'Working…');
  const answer = await (
    await request(
      action === 'share'
        ? { share: true }
        : { to: field('to'), filename: field('title') || undefined },
    )
  ).json();
  if (action === 'share') return tell(form, answer.url);
  const isOverruled =
    answer.saveAnywayId && confirm(`${answer.warnings.join(' ')}\n\nSave anyway?`);
  const { detail, page, warnings, saveAnywayId } = isOverruled
    ? await (await callApi(`POST /api/publishes/${answer.saveAnywayId}/save-anyway`)).json()
    : answer;
  if (saveAnywayId) tell(form, warnings.join(' '), true);
  else tell(form, detail ?? [`Published to ${page.url}`, ...warnings].join(' '));
}

const showingFailure = (work: Promise<void>): Promise<void> =>
  work.catch((cause) => tell(form, messageOf(cause), true));

form.addEventListener('input', ({ target }) => {
  if ((target as HTMLInputElement).name === 'to') return;
  clearTimeout(timer);
  timer = setTimeout(() => showingFailure(draw()), TYPING_PAUSE_MS);
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  void showingFailure(send((event.submitter as HTMLButtonElement).value));
});
void showingFailure(draw());
