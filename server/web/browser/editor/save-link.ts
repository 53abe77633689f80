import { askApi, callApi } from '../api.ts';
import type { Plan } from './plan.ts';

/** Saves a link, runs it, and goes to its page. `call` makes or edits it. */
export async function saveLink(
  call: string,
  { places, timing }: Plan,
  fields = {},
): Promise<never> {
  const addresses = places.map((place) => place.to);
  // A script that reads its link's `to` as text must go on finding text.
  const to = addresses.length === 1 ? addresses[0] : addresses;
  const { id } = await askApi<{ id: string }>(call, { ...fields, to, ...timing });
  // It is saved whatever becomes of this, and its page says how it stands.
  await callApi(`POST /api/links/${id}/refresh`).catch(() => {});
  location.assign(`links/${id}`);
  // The form stays busy until the page is gone.
  return new Promise(() => {});
}
