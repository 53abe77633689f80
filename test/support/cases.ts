/** Opens a page with a box for each case. `draw` is code that may use `box` and `given`. */
export function openCases(lab, { imports, draw, timezone = 'UTC', alias = {} }, cases) {
  const box = (at) =>
    `<div id="box${at}" class="box" style="width:500px;height:260px;position:relative"></div>`;
  return lab.open(cases.map((_, at) => box(at)).join(''), {
    timezone,
    alias,
    ready: 'body.drawn',
    script: `${imports};
      const day = (date) => Date.UTC(2026, 2, date), AB = ['A', 'B'];
      const nextFrame = () => new Promise(requestAnimationFrame);
      Promise.all([${cases.map((code) => `() => (${code})`)}].map(async (make, at) => {
        const box = document.getElementById('box' + at), given = make();
        ${draw};
        // Some libraries draw in a later task, and say nothing of it.
        while (!box.querySelector('canvas, svg *')) await nextFrame();
      })).then(nextFrame).then(nextFrame).finally(() => document.body.classList.add('drawn'));`,
  });
}
