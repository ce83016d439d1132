/* Draws a figure's panels again over another span of steps. Their data is from Figure.describe. */
const Zoom = (() => {
  const UNITS = { d: 86400, h: 3600, min: 60, s: 1, ms: 1e-3 };
  const CLOCK_TICKS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, UNITS.d];

  function unpack(text, origin) {
    const bytes = Uint8Array.from(atob(text.replace(/-/g, "+").replace(/_/g, "/")), c => c.charCodeAt(0));
    const view = new DataView(bytes.buffer);
    return Array.from({ length: bytes.length / 4 }, (_, i) => origin + view.getFloat32(4 * i));
  }

  function shape(parent, tag, attributes, text = "") {
    const element = document.createElementNS(parent.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.textContent = text;
    return parent.appendChild(element);
  }

  const number = (value, digits = 6) => String(Number(value.toPrecision(digits))).replace("-", "−");
  const isOnClock = time => UNITS[time.unit] > 1;

  /* As Wording.TimeUnit.text does. */
  function timeText(time, seconds) {
    if (!isOnClock(time)) return `${number(seconds / UNITS[time.unit], 10)} ${time.unit}`;
    let left = Math.round(seconds * 1e3) / 1e3;
    const parts = (time.unit === "d" ? ["d", "h", "min", "s"] : ["h", "min", "s"]).map(unit => {
      const count = unit === "s" ? Number(left.toFixed(3)) : Math.floor(left / UNITS[unit]);
      left -= count * UNITS[unit];
      return count ? `${count} ${unit}` : "";
    });
    return parts.filter(Boolean).join(" ") || "0";
  }

  function roundStep(rough) {
    const decade = 10 ** Math.floor(Math.log10(rough));
    const lead = rough / decade;
    return decade * (lead < 1.42 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10);
  }

  function multiples([from, to], step) {
    const first = Math.ceil(from / step);
    return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
  }

  /* Pairs of a step and its text, for a panel of some width. */
  function timeTicks(time, span, width) {
    const perStep = time.dt / (isOnClock(time) ? 1 : UNITS[time.unit] ?? 1);
    const range = span.map(step => step * perStep);
    const rough = (range[1] - range[0]) / Math.max(2, width / (isOnClock(time) ? 105 : 75));
    const apart = !isOnClock(time) || rough < 1 ? roundStep(time.unit ? rough : Math.max(rough, 1))
      : CLOCK_TICKS.find(seconds => seconds >= rough) ?? UNITS.d * roundStep(rough / UNITS.d);
    return multiples(range, apart).map(at => [at / perStep, isOnClock(time) ? timeText(time, at) : number(at, 10)]);
  }

  /* The entries of a signal within a span of steps, and one more on each side. */
  function entries(mark, [from, to]) {
    const first = Math.max(0, Math.floor((from - mark.first) / mark.stride));
    const last = Math.min(mark.low.length - 1, Math.ceil((to - mark.first) / mark.stride));
    return Array.from({ length: last - first + 1 }, (_, i) => first + i)
      .filter(i => Number.isFinite(mark.low[i] + mark.high[i]));
  }

  /* A linear axis closes in on what is shown. */
  function rangeOf(panel, span) {
    let [least, most] = [Infinity, -Infinity];
    for (const mark of panel.signals.filter(({ form }) => form !== "unseen")) {
      for (const i of entries(mark, span)) {
        least = Math.min(least, mark.form === "stems" ? 0 : mark.low[i]);
        most = Math.max(most, mark.high[i]);
      }
    }
    const room = Math.max(0.05 * (most - least), 1e-4 * Math.abs(most), 1e-6 * (panel.range[1] - panel.range[0]));
    return most > least && panel.spacing === "linear" ? [least - room, most + room] : panel.range;
  }

  function outline(mark, span, [, top, , height], across, down) {
    if (mark.spans) {
      return mark.spans.filter(([first, end]) => first < span[1] && end > span[0])
        .map(([first, end]) => [across(Math.max(first, span[0])), across(Math.min(end, span[1]))])
        .map(([left, right]) => `M${left} ${top}h${Math.max(right - left, 1)}v${height}H${left}z`).join("");
    } else if (!mark.form) {
      return `M${across(span[0])} ${down(mark.level)}H${across(span[1])}`;
    }
    const shown = entries(mark, span);
    const at = i => across(mark.first + i * mark.stride);
    const corner = (i, value) => `${at(i)} ${down(value)}`;
    const curve = (run, values) => run.flatMap(i => (mark.held ? [i, i + 1] : [i]).map(j => corner(j, values[i])));
    const runs = []; /* of entries with no gap between them */
    shown.forEach((i, n) => (shown[n - 1] === i - 1 ? runs.at(-1).push(i) : runs.push([i])));
    const r = mark.radius;
    const marker = mark.square
      ? `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`
      : `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    switch (mark.form) {
      case "line": return runs.map(run => "M" + curve(run, mark.low).join("L")).join("");
      case "band": return runs.map(run => `M${[...curve(run, mark.high), ...curve(run, mark.low).reverse()].join("L")}z`).join("");
      case "stems": return shown.map(i => `M${corner(i, 0)}V${down(mark.high[i])}`).join("");
      case "points": return shown.map(i => `M${corner(i, mark.high[i])}${marker}`).join("");
      default: return "";
    }
  }

  function draw(time, panel, { frame, groups: [yTicks, xTicks, paths] }, span) {
    const [left, top, width, height, labelled] = frame;
    const range = rangeOf(panel, span);
    const warp = panel.spacing === "logarithmic" ? Math.log10 : value => value;
    const across = step => (left + width * (step - span[0]) / (span[1] - span[0])).toFixed(1);
    const down = value => (top + height * Math.max(-1e3, Math.min(1e3, (range[1] - warp(value)) / (range[1] - range[0])))).toFixed(1);
    panel.marks.forEach((mark, i) => {
      paths.children[i].setAttribute("d", outline(mark, span, frame, across, down));
      if (mark.form === "line") paths.children[i].setAttribute("fill", "none");
    });
    const grid = (group, d) => shape(group, "path", { d, stroke: "#e6e6e6", "stroke-width": 0.6 });
    if (panel.spacing === "linear") {
      yTicks.replaceChildren();
      for (const value of multiples(range, roundStep((range[1] - range[0]) / Math.max(3, height / 36)))) {
        grid(yTicks, `M${left} ${down(value)}h${width}`);
        shape(yTicks, "text", { x: left - 5, y: +down(value) + 4, "text-anchor": "end" }, number(value));
      }
    }
    xTicks.replaceChildren();
    for (const [step, text] of timeTicks(time, span, width)) {
      grid(xTicks, `M${across(step)} ${top}v${height}`);
      const isAtEdge = left + width - across(step) < 2 * text.length;
      if (labelled) shape(xTicks, "text", { x: across(step), y: top + height + 15, "text-anchor": isAtEdge ? "end" : "middle" }, text);
    }
  }

  /* A figure of the page. It has a wide drawing and a narrow one, of which one is shown. */
  class Figure {
    constructor(element, { time, panels, frames }) {
      Object.assign(this, { element, time, panels, span: time.range });
      for (const panel of panels) {
        panel.signals = panel.marks.filter(mark => mark.form);
        for (const mark of panel.signals) {
          [mark.low, mark.high] = [mark.low, mark.high ?? mark.low].map(text => unpack(text, mark.origin));
        }
      }
      this.drawings = [...element.querySelectorAll("svg")].map((svg, layout) => ({
        svg,
        views: frames[layout].map((frame, i) => {
          const groups = [".y-ticks", ".x-ticks", "g[clip-path]"].map(group => svg.querySelectorAll(group)[i]);
          return { frame, groups, unzoomed: groups.map(group => group.cloneNode(true)) };
        }),
      }));
    }

    /* Shows a span, or all that it has where that is no more, or lies elsewhere. */
    show([from, to]) {
      const [first, end] = this.time.range;
      const isWhole = to - from >= end - first || from >= end;
      this.span = isWhole ? this.time.range : [from, to];
      for (const { views } of this.drawings) {
        views.forEach((view, i) => {
          view.groups.forEach((group, j) => group.replaceChildren(...view.unzoomed[j].cloneNode(true).children));
          if (!isWhole) draw(this.time, this.panels[i], view, this.span);
        });
      }
    }
  }

  return { Figure, number, shape, timeText };
})();
