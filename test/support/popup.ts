/** The open popup, once it has finished looking for charts. */
export async function drivePopup(page) {
  await page.waitForSelector('.charts, .empty h2');
  const press = (name) => page.locator(`::-p-aria(${name}[role="button"])`).click();

  async function outcome() {
    const notice = await page.waitForSelector('.notice.done, .notice.failed', { timeout: 150_000 });
    return notice.evaluate((element) => element.textContent);
  }

  return {
    page,
    press,
    outcome,
    text: () => page.evaluate(() => document.body.textContent),
    titles: () => page.$$eval('input.title', (inputs) => inputs.map((input) => input.value)),
    async choose(label, value) {
      await (await page.waitForSelector(`::-p-aria(${label}[role="combobox"])`)).select(value);
    },
    /** Presses a button and waits for how the work ends. */
    async run(name) {
      await press(name);
      return outcome();
    },
    close: () => page.evaluate(() => window.close()).catch(() => {}),
  };
}
