/* Reads values off the figures, and zooms those of one clock together: by pointer, tap or keys. */
(() => {
  const { Figure, number, shape, timeText } = Zoom;
  const NARROWEST = 4; /* entries of a figure's finest signal */
  const LEAST_DRAG = 6; /* units of the figure; less is a click or a tap */
  const CURSOR = { class: "cursor", fill: "#0b5fa522", stroke: "#505050", "stroke-width": 0.6 };

  const remarks = JSON.parse(document.getElementById("remarks")?.textContent ?? "[]");
  const figures = [...document.querySelectorAll("figure > script")]
    .map(data => new Figure(data.parentElement, JSON.parse(data.textContent)));
  const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

  /* The bar under a figure, with a cursor in each drawing. */
  function equip(figure, hint) {
    const bar = figure.element.insertBefore(document.createElement("div"), figure.element.querySelector("figcaption"));
    bar.className = "zoom";
    for (const drawing of figure.drawings) {
      drawing.cursor = shape(drawing.svg, "path", CURSOR);
      drawing.svg.setAttribute("tabindex", 0);
    }
    figure.element.classList.add("reads");
    figure.output = shape(bar, "output", {}, hint);
    figure.mark = outline => figure.drawings.forEach(({ cursor, views }) => cursor.setAttribute("d", outline(views)));
    return bar;
  }

  const place = (svg, event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());

  function onKeys(figure, actions) {
    figure.drawings.forEach(({ svg }) => svg.addEventListener("keydown", event => {
      if (actions[event.key] && !event.ctrlKey && !event.altKey && !event.metaKey) {
        event.preventDefault();
        actions[event.key](event.shiftKey);
      }
    }));
  }

  function textAt({ time, panels }, step) {
    const parts = [`step ${step}` + (time.unit ? `, ${timeText(time, step * time.dt)}` : "")];
    for (const panel of panels) {
      const values = panel.signals.flatMap(mark => {
        const i = Math.floor((step - mark.first) / mark.stride);
        if (!Number.isFinite(mark.low[i]) || mark.form === "stems") return [];
        const [low, high] = [mark.low[i], mark.high[i]].map(value => number(value, mark.form === "unseen" ? 7 : 5));
        const within = mark.stride > 1 ? ` within ${mark.stride} steps` : "";
        return [`${mark.label} ${low === high ? low : `${low} to ${high}`}${within}`.trim()];
      });
      if (values.length) parts.push(`${panel.title}: ${values.join(", ")}`);
    }
    const shade = panels[0].marks.find(({ spans }) => spans?.some(([first, end]) => first <= step && step < end));
    const reason = remarks.find(([first, last]) => first <= step && step <= last);
    if (shade) parts.push(reason ? `${shade.label}: ${reason[2]}` : shade.label);
    return parts.join(" | ");
  }

  function enableTime(figure) {
    const [first, end] = figure.time.range;
    const finest = Math.min(end, ...figure.panels.flatMap(panel => panel.signals.map(mark => mark.stride)));
    const bar = equip(figure, "Point, tap or use the arrow keys to read values. Drag across to zoom in.");
    const at = part => figure.span[0] + part * (figure.span[1] - figure.span[0]);
    let step = -1;
    let anchor = null;

    function zoom(from, to) {
      const isWhole = to - from >= end - first;
      const width = Math.max(NARROWEST * finest, to - from);
      const start = clamp((from + to - width) / 2, first, end - width);
      for (const other of figures.filter(({ time }) => time.clock === figure.time.clock)) {
        other.show(isWhole ? [-Infinity, Infinity] : [start, start + width]);
        other.mark(() => "");
      }
    }

    function mark(from, to) {
      const part = each => clamp((each - figure.span[0]) / (figure.span[1] - figure.span[0]), 0, 1);
      figure.mark(views => views.map(({ frame: [left, top, width, height] }) =>
        `M${left + part(from) * width} ${top}H${left + part(to) * width}v${height}H${left + part(from) * width}z`).join(""));
    }

    /* A step lasts until the next, as a held input does. The view follows it. */
    function read(where) {
      step = clamp(Math.floor(where), 0, Math.ceil(end) - 1);
      const beyond = Math.max(0, step - figure.span[1]) + Math.min(0, step + 1 - figure.span[0]);
      if (beyond) zoom(step + at(0) - at(0.5), step + at(1) - at(0.5));
      mark(step, step + 1);
      figure.output.textContent = textAt(figure, step);
    }

    function scale(factor) {
      const centre = step >= figure.span[0] && step <= figure.span[1] ? step + 0.5 : at(0.5);
      const half = factor * (at(1) - at(0)) / 2;
      zoom(centre - half, centre + half);
    }

    const showAll = () => zoom(first, end + 1);
    for (const [text, title, onclick] of [
      ["+", "Zoom in", () => scale(0.5)], ["−", "Zoom out", () => scale(2)],
      ["←", "Earlier", () => zoom(at(-0.5), at(0.5))], ["→", "Later", () => zoom(at(0.5), at(1.5))], ["All", "Show all", showAll],
    ]) {
      bar.insertBefore(Object.assign(shape(bar, "button", { title, "aria-label": title }, text), { onclick }), figure.output);
    }

    const move = side => far => read(step < at(0) - 1 || step > at(1) || step < 0 ? Math.ceil(at(0))
      : step + side * (far ? Math.ceil(at(0.1) - at(0)) : finest));
    const andRead = action => () => { action(); if (step >= 0) read(step); };
    onKeys(figure, {
      ArrowLeft: move(-1), ArrowRight: move(1), Home: () => read(0), End: () => read(end),
      "+": andRead(() => scale(0.5)), "=": andRead(() => scale(0.5)), "-": andRead(() => scale(2)), Escape: andRead(showAll),
    });

    for (const { svg, views } of figure.drawings) {
      /* The step under the pointer. A drag stays in its column of panels. */
      const locate = event => {
        const { x } = place(svg, event);
        const frame = anchor?.frame ?? views.reduce((best, { frame }) => (frame[0] <= x && frame[0] > best[0] ? frame : best), views[0].frame);
        return { frame, x, where: at(clamp((x - frame[0]) / frame[2], 0, 1)) };
      };
      svg.addEventListener("pointerdown", event => {
        anchor = locate(event);
        read(anchor.where);
        if (event.isTrusted) svg.setPointerCapture(event.pointerId);
      });
      svg.addEventListener("pointermove", event => {
        const { where } = locate(event);
        read(where);
        if (anchor) mark(anchor.where, where);
      });
      svg.addEventListener("pointerup", event => {
        const { x, where } = locate(event);
        if (anchor && Math.abs(x - anchor.x) >= LEAST_DRAG) zoom(Math.min(where, anchor.where), Math.max(where, anchor.where));
        anchor = null;
      });
      svg.addEventListener("pointercancel", () => (anchor = null));
      svg.addEventListener("dblclick", showAll);
    }
  }

  function enableSpots(figure) {
    equip(figure, "Point, tap or use the arrow keys to read values.");
    const spots = figure.panels.flatMap((panel, i) => panel.spots.map(([x, y, text]) => ({
      text,
      on: views => { const [left, top, width, height] = views[i].frame; return [left + x * width, top + (1 - y) * height]; },
    })));
    let chosen = -1;

    function read(index) {
      chosen = clamp(index, 0, spots.length - 1);
      figure.mark(views => `M${spots[chosen].on(views)}m-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0`);
      figure.output.textContent = spots[chosen].text;
    }

    onKeys(figure, { ArrowLeft: () => read(chosen - 1), ArrowRight: () => read(chosen + 1), Home: () => read(0), End: () => read(Infinity) });
    for (const { svg, views } of figure.drawings) {
      const readNearest = event => {
        const { x, y } = place(svg, event);
        const distances = spots.map(({ on }) => Math.hypot(on(views)[0] - x, on(views)[1] - y));
        read(distances.indexOf(Math.min(...distances)));
      };
      ["pointerdown", "pointermove"].forEach(type => svg.addEventListener(type, readNearest));
    }
  }

  figures.forEach(figure => (figure.time.dt ? enableTime(figure) : enableSpots(figure)));
})();
