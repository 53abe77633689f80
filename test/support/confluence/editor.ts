const PARAMETERS = /(?:<ac:parameter [^>]*>[^<]*<\/ac:parameter>){2,}/g;
const IMAGE_NOTES =
  'ac:align="center" ac:layout="center" ac:original-height="400" ac:original-width="800" ac:custom-width="true" ac:local-id="0a1b2c3d4e5f"';

/** A body as the editor holds it though nobody has changed anything. */
export function asInEditor(body) {
  return `${body
    .replace(PARAMETERS, (run) =>
      run
        .match(/<ac:parameter.*?<\/ac:parameter>/g)
        .reverse()
        .join(''),
    )
    .replace(/<p>(<ac:image.*?<\/ac:image>)<\/p>/g, '$1')
    .replace(/<ac:image\b(?![^>]*ac:(align|layout|original|custom))/g, `<ac:image ${IMAGE_NOTES}`)
    .replace(/<(p|h\d)>/g, '<$1 local-id="1a2b">')
    .replaceAll('&eacute;', 'é')}<p local-id="3c4d" />`;
}
