import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { SaxesParser } from 'saxes';
import { makeDocument } from './vectors.ts';

/** Opens a PPTX. Throws unless every part of it is well-formed. */
export async function readDeck(bytes) {
  const parts = unzipSync(new Uint8Array(bytes));
  const textOf = (name) => strFromU8(parts[name]);
  for (const name of Object.keys(parts).filter((each) => /\.(xml|rels)$/.test(each)))
    new SaxesParser().write(textOf(name)).close();
  const targetOf = (name, folder) =>
    textOf(name.replace(/[^/]+$/, '_rels/$&.rels')).match(new RegExp(`${folder}/[^"]+`))?.[0];

  const slides = [];
  for (let number = 1; parts[`ppt/slides/slide${number}.xml`]; number++) {
    const name = `ppt/slides/slide${number}.xml`;
    const [chart, image] = ['charts', 'media'].map((folder) => targetOf(name, folder));
    const workbook = chart && parts[`ppt/${targetOf(`ppt/${chart}`, 'embeddings')}`];
    slides.push({
      xml: textOf(name),
      chart: chart && textOf(`ppt/${chart}`),
      rows: workbook && (await readSheet(Buffer.from(workbook))).slice(1),
      image: image && parts[`ppt/${image}`],
    });
  }
  return slides;
}

export async function makeDeck(browser, charts) {
  return readDeck(
    await makeDocument(browser, charts, (maker) => maker.buildDeck('', { name: 'Test' })),
  );
}
