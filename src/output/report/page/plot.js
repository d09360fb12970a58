// A plot with its legend, and a cursor that reads degrees off the curves, by pointer or keyboard.

const approximately = (degree) => String(Number(degree.toFixed(3)));

/** The values between which the arrow keys move: those of individuals, and round ones. */
function stopsOf(plot, domain) {
  const values = plot.values
    .map((value) => value[0])
    .filter((x) => x >= domain[0] && x <= domain[1]);
  return [...new Set([...values, ...ticksOf(domain, 10)])].sort((a, b) => a - b);
}

/** A long name may wrap between its words. */
const breakable = (name) =>
  name.split(/(?<=\p{Ll})(?=\p{Lu})/u).map((word, at) => [at > 0 && html("wbr"), word]);

function legendRow(set, at, group, cell, isNumbered) {
  const stress = (on) => () => {
    group.classList.toggle("stressed", on);
    group.parentNode.classList.toggle("stressing", on);
  };
  const [on, off] = [stress(true), stress(false)];
  const title =
    "No axiom uses this set. It stands here because its name has the property's name in it.";
  const guess = set.unused && [" ", html("span.tag", { title }, "unused")];
  return html(
    "li",
    {
      style: strokeOf(at),
      onpointerenter: on,
      onpointerleave: off,
      onfocusin: on,
      onfocusout: off,
    },
    svg(
      "svg.swatch",
      { viewBox: "0 0 18 4", "aria-hidden": "true" },
      svg("path", { d: "M0,2h18" }),
    ),
    html(
      "span",
      isNumbered && [html("b", String(at + 1)), " "],
      set.entity && [link(set.entity, {}, breakable(set.name)), " "],
      html("code.quiet", clipped(set.definition, 160)),
      guess,
    ),
    cell,
  );
}

function barsKey() {
  const bars = svg("path.bars", { d: "M3,0v6M7,0v11M11,0v8M15,0v4" });
  return html(
    "p.key.quiet",
    svg("svg", { viewBox: "0 0 18 11", width: 18, "aria-hidden": "true" }, bars),
    "Below the axis: how many individuals have each value",
  );
}

function summaryOf(plot) {
  return [
    plot.values.length > 0 && counted(plot.values.length, ["value", "values"]),
    plot.spans.length > 0 && counted(plot.spans.length, ["range of values", "ranges of values"]),
  ]
    .filter(Boolean)
    .join(", ");
}

function readingAt(plot, value) {
  const owners = [
    ...new Set(plot.values.filter((mark) => mark[0] === value).map((mark) => entities[mark[1]])),
  ];
  const others = owners.length > 3 && ` and ${whole(owners.length - 3)} more`;
  const names = joined(
    owners.slice(0, 3).map((owner) => link(owner)),
    ", ",
  );
  return [html("b", `At ${value}`), owners.length > 0 && [": ", names, others]];
}

/** Makes `stage` a slider over the plot. `show` is told each value that it comes to. */
function makeSlider(stage, plot, frame, start, show) {
  const stops = stopsOf(plot, frame.domain);
  let value = start;
  const move = (next) => next !== undefined && next !== value && show((value = next));
  const keys = {
    ArrowRight: () => stops.find((stop) => !(stop <= value)),
    ArrowLeft: () => stops.findLast((stop) => !(stop >= value)),
    Home: () => stops[0],
    End: () => stops.at(-1),
  };
  const onkeydown = (event) => {
    if (!(event.key in keys) || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(keys[event.key]());
  };
  const onpointermove = (event) => {
    const box = stage.getBoundingClientRect();
    const at = Math.min(
      frame.right,
      Math.max(frame.left, ((event.clientX - box.left) * frame.width) / box.width),
    );
    const distance = (x) => Math.abs(frame.x(x) - at);
    const nearest = stops.reduce(
      (best, stop) => (distance(stop) < distance(best) ? stop : best),
      frame.domain[0],
    );
    const [low, high] = frame.domain;
    const unit = 10 ** Math.floor(Math.log10((high - low) / 100));
    const free = low + ((high - low) * (at - frame.left)) / (frame.right - frame.left);
    move(distance(nearest) < 5 ? nearest : rounded(Math.round(free / unit) * unit));
  };
  const label = `${plot.entity?.name ?? "Fuzzy sets"}: the value at which degrees are read`;
  const range = {
    "aria-valuemin": frame.domain[0],
    "aria-valuemax": frame.domain[1],
    "aria-valuenow": frame.domain[0],
  };
  fill(
    stage,
    { role: "slider", tabindex: 0, "aria-label": label, ...range, onkeydown, onpointermove },
    [],
  );
  if (start !== undefined) show(start);
}

function plotBody(plot, options) {
  const { picture, frame, groups, outside, hasBars, isNumbered } = chart(plot, options);
  const cursor = svg("line.cursor", {
    y1: frame.y(1) - 3,
    y2: frame.y(0) + 4,
    visibility: "hidden",
  });
  picture.append(cursor);
  const [stage, reading] = [html("div.stage", picture), html("span", summaryOf(plot))];
  const cells = plot.sets.map(() => html("span.number"));
  const show = (value) => {
    const read = plot.sets.map((set) => approximately(degreeAt(set, value)));
    fill(cursor, { x1: frame.x(value), x2: frame.x(value), visibility: "visible" }, []);
    cells.forEach((cell, at) => (cell.textContent = read[at]));
    reading.replaceChildren(html("span", readingAt(plot, value)));
    const spoken = [reading.textContent, ...plot.sets.map((set, at) => `${set.name} ${read[at]}`)];
    fill(stage, { "aria-valuenow": value, "aria-valuetext": spoken.join(", ") }, []);
  };
  const start = plot.values.find((mark) => mark[1] === options.owner?.position)?.[0];
  makeSlider(stage, plot, frame, start, show);
  const widen = () => {
    const wider = plotBody(plot, { ...options, everything: !options.everything });
    body.replaceWith(wider);
    wider.querySelector(".reading button").focus();
  };
  const zoom = options.everything
    ? "Fit the sets"
    : outside > 0 && `Show ${whole(outside)} more beyond the axis`;
  const row = (set, at) => legendRow(set, at, groups[at], cells[at], isNumbered);
  const body = html(
    "div",
    stage,
    paged(html("ul.legend"), plot.sets, row, 16),
    hasBars && barsKey(),
    html("p.reading", reading, zoom && html("button", { type: "button", onclick: widen }, zoom)),
  );
  return body;
}

/** Draws each figure at the width that it really has, so that its text keeps its size. */
const figures = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    const width = Math.round(contentRect.width);
    if (width > 0 && Math.abs(width - target.drawnWidth) > 40)
      requestAnimationFrame(() => target.draw(width));
  }
});

/** A card with a plot. With `owner`, the cursor starts at that individual's value. */
function plotCard(plot, { owner, bare } = {}) {
  const { entity } = plot;
  const caption = html(
    "figcaption",
    html("h3", entity ? named(entity) : "Not used with a data property"),
    entity?.kind === "property" && html("p.quiet", "Quantifiers, over a share of its stated links"),
    entity?.comment && html("p.quiet", clipped(entity.comment, 160)),
  );
  const figure = html(
    `figure.card.plot${plot.sets.length > 5 ? ".wide" : ""}`,
    !bare && caption,
    html("div"),
  );
  figure.draw = (width) => {
    figure.drawnWidth = width;
    figure.lastChild.replaceWith(plotBody(plot, { width, owner }));
  };
  figure.draw(entity?.kind === "modifier" ? 340 : 530);
  figures.observe(figure);
  return figure;
}
