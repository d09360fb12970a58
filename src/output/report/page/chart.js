// Draws a plot as SVG: axes, curves with their names, and the individuals' values below.

const COLOURS = 8;
/** The height of a row of the names of sets, and of those of individuals. */
const [LANE, OWNER_LANE] = [16, 23];
/** Up to this many values get names; more become a histogram. */
const NAMED_VALUES = 12;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;

const strokeOf = (at) =>
  `--colour:var(--series-${at % COLOURS});--dash:${["none", "7 3", "2 3"][Math.floor(at / COLOURS) % 3]}`;

/** Gives each label the first lane with room for it near its `x`, and drops those that find none. */
function inLanes(labels, width, most) {
  const lanes = [];
  for (const label of labels) {
    const half = ruler.measureText(label.text).width / 2 + 4;
    label.centre = Math.min(Math.max(label.x, half), width - half);
    const taken = [
      Math.min(label.centre - half, label.from ?? Infinity),
      Math.max(label.centre + half, label.to ?? 0),
    ];
    label.lane = lanes.findIndex((lane) =>
      lane.every(([from, to]) => to <= taken[0] || from >= taken[1]),
    );
    if (label.lane < 0 && lanes.length < most) label.lane = lanes.push([]) - 1;
    lanes[label.lane]?.push(taken);
  }
  return { placed: labels.filter((label) => label.lane >= 0), height: lanes.length * LANE };
}

/** The points of a set over the domain. */
function visible(set, [low, high]) {
  const inside = set.points.filter(([x]) => x > low && x < high);
  return [[low, degreeAt(set, low)], ...inside, [high, degreeAt(set, high)]];
}

/** Long names without the words that all of them have: "Low…" and "High…" for two prices. */
function shortened(names) {
  const words = names.map((name) => name.split(/[\s_]+|(?<=\p{Ll})(?=\p{Lu})/u));
  const isShared = (word) => words.every((all) => all.includes(word));
  const rests = words.map((all) => all.filter((word) => !isShared(word)).join(""));
  const helps = names.some((name) => name.length > 14) && words[0].some(isShared);
  const isClear = rests.every(Boolean) && new Set(rests).size === names.length;
  return helps && isClear ? rests.map((rest) => `${rest}…`) : names;
}

/** A label for each summit. Names that would pile up give way to numbers, which the legend has too. */
function namesOf(plot, x, width) {
  const place = (texts, lanes) => {
    const names = plot.sets.map((set, at) => ({
      text: clipped(texts[at], 36),
      x: (x(set.summit[0]) + x(set.summit[1])) / 2,
    }));
    return { names, room: inLanes(names, width, lanes).height };
  };
  const byName = place(shortened(plot.sets.map((set) => set.name)), 2);
  if (byName.names.every((name) => name.lane >= 0)) return byName;
  const numbers = plot.sets.map((_, at) => String(at + 1));
  return { ...place(numbers, 3), isNumbered: true };
}

function axes({ domain, left, right, x, y }) {
  const longest = Math.max(...ticksOf(domain, 6).map((tick) => tickText(tick).length));
  const count = Math.max(2, Math.min(10, Math.floor((right - left) / (longest * 7 + 24))));
  const level = (degree) => [
    svg(degree === 0 ? "line.axis" : "line.grid", {
      x1: left,
      x2: right,
      y1: y(degree),
      y2: y(degree),
    }),
    degree % 0.5 === 0 && svg("text.tick.end", { x: left - 7, y: y(degree) + 4 }, String(degree)),
  ];
  const tick = (value) => [
    svg("line.axis", { x1: x(value), x2: x(value), y1: y(0), y2: y(0) + 4 }),
    svg("text.tick", { x: x(value), y: y(0) + 17 }, tickText(value)),
  ];
  const title = svg("text.tick", { transform: `translate(11 ${y(0.5)}) rotate(-90)` }, "degree");
  return [title, [0, 0.25, 0.5, 0.75, 1].map(level), ticksOf(domain, count).map(tick)];
}

function curve(set, at, label, { domain, left, right, x, y }) {
  const points = visible(set, domain);
  const line = points.map(([value, degree]) => `${x(value).toFixed(1)},${y(degree).toFixed(1)}`);
  // Where the degree stays 0 the pen is lifted, or every curve would paint over the axis.
  const isLifted = (at) => at === 0 || points[at - 1][1] + points[at][1] === 0;
  return svg(
    "g.set",
    { style: strokeOf(at) },
    svg("polygon", { points: [`${left},${y(0)}`, ...line, `${right},${y(0)}`].join(" ") }),
    svg("path", { d: line.map((point, at) => (isLifted(at) ? "M" : "L") + point).join("") }),
    label && svg("text", { x: label.centre, y: y(1) - 7 - label.lane * LANE }, label.text),
    label?.lane > 0 &&
      svg("line.leader", { x1: label.x, x2: label.x, y1: y(1) - 4 - label.lane * LANE, y2: y(1) }),
  );
}

/** The values and the spans that get a name. Individuals with one value share it. */
function valueLabels(values, spans, { domain, x }) {
  const owners = new Map();
  for (const [value, owner] of values)
    owners.set(value, (owners.get(value) ?? new Set()).add(owner));
  const point = ([value, all]) => {
    const text =
      clipped(entities[[...all][0]].name, 24) + (all.size > 1 ? ` +${all.size - 1}` : "");
    return { text, x: x(value), value };
  };
  const span = ([low, high, owner]) => {
    const [from, to] = [x(low ?? domain[0]), x(high ?? domain[1])];
    const open = [low === null, high === null];
    return { text: clipped(entities[owner].name, 24), x: (from + to) / 2, from, to, open };
  };
  return [...[...owners].map(point), ...spans.map(span)];
}

function valueLabel({ text, x, centre, lane, from, to, open }, top) {
  const y = top + lane * OWNER_LANE;
  const end = (at, isOpen, way) =>
    isOpen ? `M${at + 5 * way},${y - 3}L${at},${y}l${5 * way},3` : `M${at},${y - 3}v6`;
  return [
    open &&
      svg("path.span", { d: `M${from},${y}H${to}${end(from, open[0], 1)}${end(to, open[1], -1)}` }),
    !open && svg("circle.value", { cx: x, cy: y, r: 3 }),
    svg("text.owner", { x: centre, y: y + 14 }, text),
  ];
}

/** A bar for every few pixels, as long as the number of values there. */
function histogram(values, { x }, top) {
  const bins = new Map();
  for (const [value] of values) {
    const bin = Math.round(x(value) / 3) * 3;
    bins.set(bin, (bins.get(bin) ?? 0) + 1);
  }
  const most = Math.max(4, ...bins.values());
  return svg("path.bars", {
    d: [...bins].map(([at, count]) => `M${at},${top}v${2 + (20 * count) / most}`).join(""),
  });
}

/** The marks below the axis, with their height. Those of `owner` are named in any case. */
function marks(plot, frame, owner) {
  const inside = plot.values.filter(
    ([value]) => value >= frame.domain[0] && value <= frame.domain[1],
  );
  const few = !owner && inside.length + plot.spans.length <= NAMED_VALUES;
  const isNamed = (position) => few || position === owner?.position;
  const spans = plot.spans.filter((span, at) => isNamed(span[2]) || (!owner && at < 3));
  const labels = valueLabels(
    inside.filter((value) => isNamed(value[1])),
    spans,
    frame,
  );
  const { placed, height } = inLanes(labels, frame.width, NAMED_VALUES);
  const barsHeight = few || inside.length === 0 ? 0 : 28;
  const top = frame.y(0) + 43;
  const guide = ({ value, x }) => [
    svg("line.guide", { x1: x, x2: x, y1: frame.y(1), y2: frame.y(0) }),
    plot.sets
      .map((set, at) => [degreeAt(set, value), at])
      .filter(([degree]) => degree > 0)
      .map(([degree, at]) =>
        svg("circle.meets", { cx: x, cy: frame.y(degree), r: 3, style: strokeOf(at) }),
      ),
  ];
  const nodes = [
    barsHeight > 0 && histogram(inside, frame, top - 3),
    placed.filter((label) => !label.open).map(guide),
    placed.map((label) => valueLabel(label, top + barsHeight)),
  ];
  return {
    nodes,
    height: barsHeight + (height / LANE) * OWNER_LANE,
    hasBars: barsHeight > 0,
    outside: plot.values.length - inside.length,
  };
}

/** The picture of a plot, with its scales, the group of each set, and the number of values beyond it. */
function chart(plot, { width, everything, owner }) {
  const isModifier = plot.entity?.kind === "modifier";
  const [left, right] = [46, width - 16];
  const isOfShares = plot.entity?.kind === "property";
  const domain = isModifier || isOfShares ? [0, 1] : domainOf(plot, { everything, owner });
  const share = (value) => Math.min(1, Math.max(0, (value - domain[0]) / (domain[1] - domain[0])));
  const x = (value) => left + (right - left) * share(value);
  const { names, isNumbered, room } = namesOf(plot, x, width);
  const top = 10 + (isModifier ? 0 : room);
  const least = plot.sets.length > 5 ? 170 : 120;
  const height =
    plot.sets.length === 0 ? 0 : isModifier ? 150 : Math.min(230, Math.max(least, width * 0.25));
  const frame = { domain, width, left, right, x, y: (degree) => top + height * (1 - degree) };
  const groups = plot.sets.map((set, at) =>
    curve(set, at, !isModifier && names[at].lane >= 0 && names[at], frame),
  );
  const below = marks(plot, frame, owner);
  const bottom = top + height + 42 + below.height;
  const title = isModifier ? "unmodified degree" : clipped(plot.entity?.name ?? "value", 40);
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${bottom}`, "aria-hidden": "true" },
    svg("text.tick", { x: (left + right) / 2, y: frame.y(0) + 31 }, title),
    axes(frame).slice(height > 0 ? 0 : 2),
    isModifier && svg("line.guide", { x1: left, y1: frame.y(0), x2: right, y2: frame.y(1) }),
    groups,
    below.nodes,
  );
  return { picture, frame, groups, outside: below.outside, hasBars: below.hasBars, isNumbered };
}
