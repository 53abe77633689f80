// pptxgenjs writes some elements where ISO 29500 does not allow them.

/** Takes and gives a chart's XML. */
export function inSchemaOrder(xml: string): string {
  const axes = Array.from(xml.matchAll(/<c:(?:cat|val)Ax>\s*(<c:axId [^>]*>)/g), ([, id]) => id);
  return xml
    .replace(/<c:axId [^>]*>/g, (id) => (axes.includes(id) ? id : ''))
    .replace(/<c:ser>.*?<\/c:ser>/gs, (series) =>
      series.replace(/(<c:dLbls>.*<\/c:dLbls>)(.*?)(?=<c:cat>)/s, '$2$1'),
    )
    .replace(/(<c:noMultiLvlLbl [^>]*>)\s*(<c:tickLblSkip [^>]*>)/g, '$2$1')
    .replace(/<c:valAx>.*?<\/c:valAx>/gs, (axis) =>
      axis.replace(/<c:(auto|lblAlgn|noMultiLvlLbl) [^>]*>/g, ''),
    );
}

/** Takes and gives the list of a package's parts, which names a master for every slide. */
export function withoutAbsentParts(contentTypes: string, names: string[]): string {
  return contentTypes.replace(/<Override PartName="\/([^"]+)"[^>]*>/g, (entry, name) =>
    names.includes(name) ? entry : '',
  );
}
