// The peer of `chartferry capture`. Plain JavaScript, so that no compiler adds to its time.
import puppeteer from 'puppeteer-core';

const [url, path] = process.argv.slice(2);
const browser = await puppeteer.launch({
  executablePath: process.env.CHARTFERRY_BROWSER,
  args: process.getuid?.() === 0 ? ['--no-sandbox'] : [],
  defaultViewport: { width: 1440, height: 900 },
});
const page = await browser.newPage();
await page.goto(url);
await page.screenshot({ path });
await browser.close();
