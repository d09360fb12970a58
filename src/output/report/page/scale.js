// Which values a plot's axis covers, and its ticks.

/** Without the noise in the last digits. */
const rounded = (number) => Number(number.toPrecision(14));

function extent(numbers, start = [Infinity, -Infinity]) {
  return numbers.reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], start);
}

/** Whether there is more between two numbers than a step, which lies between neighbouring floats. */
const isWide = (low, high) => high - low > 1e-11 * Math.abs(low) + 1e-100;

/** The stretch where the curves bend, widened to values and declared ranges unless those dwarf it. */
function domainOf(plot, { everything, owner }) {
  const bends = extent(plot.sets.flatMap(({ points }) => [points[0][0], points.at(-1)[0]]));
  const reach = isWide(...bends) && !everything ? bends[1] - bends[0] : Infinity;
  const isNear = (x, by) => !(x < bends[0] - by * reach || x > bends[1] + by * reach);
  // The more curves there are, the less room can go to values beyond them.
  const room = plot.sets.length > 4 ? 0.1 : 0.5;
  const times = plot.sets.length < 3 && plot.values.every(([x]) => isNear(x, 3)) ? 3 : room;
  const marked = [
    ...plot.values.filter(([x, of]) => isNear(x, times) || of === owner?.position).map(([x]) => x),
    ...plot.spans.flatMap((span) => span.slice(0, 2)).filter((x) => x !== null && isNear(x, times)),
  ];
  const [low, high] = extent(marked, bends);
  const size = isWide(low, high) ? high - low : Math.max(Math.abs(low), 1);
  let [from, to] = [low - size * 0.08, high + size * 0.08];
  if (low > 0 || (low === 0 && isWide(low, high))) from = Math.max(from, 0);
  const [first, last] = extent(plot.sets.flatMap((set) => set.range ?? []));
  if (first <= low && first >= low - size / 2) from = first;
  if (last >= high && last <= high + size / 2 && isWide(from, last)) to = last;
  return [Math.max(from, -1e300), Math.min(to, 1e300)];
}

function ticksOf([low, high], count) {
  const rough = (high - low) / count;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough * 0.99);
  const first = Math.ceil(low / step - 1e-9);
  const ticks = Array.from({ length: count + 2 }, (_, at) => rounded((first + at) * step) + 0);
  return ticks.filter((tick) => tick <= high + step * 1e-9);
}

function tickText(tick) {
  const size = Math.abs(tick);
  if (size >= 1e15 || (size > 0 && size < 1e-5)) return tick.toExponential();
  const notation = size >= 1e6 ? "compact" : "standard";
  const format = { notation, maximumSignificantDigits: 14, useGrouping: size >= 1e4 };
  return tick.toLocaleString("en", format);
}
