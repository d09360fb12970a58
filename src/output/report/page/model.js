// The content as objects that point to each other. A list that would be empty is left undefined.

const content = JSON.parse(document.getElementById("content").textContent);
const { about, entities, findings } = content;
const inconsistent = about.consistent === false;

/** What each kind of entity is called, in the singular and the plural. */
const KINDS = {
  class: ["class", "classes"],
  individual: ["individual", "individuals"],
  "data-property": ["data property", "data properties"],
  property: ["object property", "object properties"],
  datatype: ["datatype", "datatypes"],
  modifier: ["modifier", "modifiers"],
  anonymous: ["anonymous individual", "anonymous individuals"],
};

function append(owner, list, item) {
  (owner[list] ??= []).push(item);
}

const ofKind = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, []]));
/** The entities of each name: one IRI may name several kinds. */
const namesakes = Object.create(null);
entities.forEach((entity, position) => {
  entity.position = position;
  ofKind[entity.kind].push(entity);
  append(namesakes, entity.name, entity);
});

const iriOf = (entity) => entity.iri ?? content.namespaces[entity.namespace] + entity.name;

for (const [text, degree, file, line, subjects, others] of content.axioms) {
  const axiom = { text, degree, file: about.files[file], line, others };
  for (const subject of subjects) append(entities[subject], "axioms", axiom);
  for (const other of others) append(entities[other], "mentions", axiom);
  if (subjects.length === 0) append(content, "generalAxioms", axiom);
}

/** A text with three decimals, unless that would make a degree look like 0 or 1. Bounds stay bounds. */
function briefly(text, lower, upper, exact) {
  const short = (degree, round) => {
    const near = round(Number((degree * 1000).toFixed(6))) / 1000;
    return near % 1 === 0 ? degree : near;
  };
  if (exact) return String(short(lower, Math.round));
  const ends = [lower > 0 && short(lower, Math.floor), upper < 1 && short(upper, Math.ceil)].filter(
    Boolean,
  );
  return text.replace(/[\d.]+/g, () => ends.shift() ?? 0);
}

const degrees = content.degrees.map(([precise, lower, upper, exact]) => ({
  text: briefly(precise, lower, upper, exact),
  precise,
  lower,
  upper,
  exact,
}));

const derivations = new Map(
  content.derivations.map(([sub, sup, steps]) => [`${sub} ${sup}`, steps]),
);
for (const [individual, type, degree, direct] of content.memberships) {
  const row = { sub: entities[individual], sup: entities[type], degree: degrees[degree], direct };
  row.steps = derivations.get(`${individual} ${type}`);
  append(row.sub, "classes", row);
  append(row.sup, "members", row);
}

const derived = new Set(content.derived);
for (const [at, [sub, sup, degree, full]] of content.subsumptions.entries()) {
  const row = { sub: entities[sub], sup: entities[sup], degree: degrees[degree], full };
  row.derived = derived.has(at);
  append(row.sub, "above", row);
  append(row.sup, "below", row);
}
for (const entity of ofKind.class.filter((entity) => entity.above && entity.below)) {
  const parents = new Set(entity.above.filter((row) => row.full).map((row) => row.sup));
  for (const row of entity.below.filter((row) => row.full && parents.has(row.sub))) {
    row.mutual = true;
    append(entity, "equivalents", row.sub);
  }
}
const isDefinition = (axiom) => axiom.text.includes(" EquivalentTo ");
for (const { axioms } of ofKind.class) axioms?.sort((a, b) => isDefinition(b) - isDefinition(a));
for (const position of content.unsatisfiable) entities[position].unsatisfiable = true;
for (const [position, height] of content.heights) entities[position].height = height;

/** Rows with the best degree first, and then in the order of the names at one of their ends. */
function ranked(rows = [], end) {
  const order = (a, b) =>
    (b.full ?? 0) - (a.full ?? 0) ||
    b.degree.lower - a.degree.lower ||
    (end === "sup" && b.direct - a.direct) ||
    a[end].position - b[end].position;
  return rows.filter((row) => !row.mutual).sort(order);
}

/** Where a set first reaches its greatest degree, and where it begins to leave it. */
function summitOf({ points }) {
  const top = points.reduce((top, point) => Math.max(top, point[1]), 0);
  const first = points.findIndex((point) => point[1] === top);
  const after = points.findIndex((point, at) => at > first && point[1] < top);
  return [first === 0 ? -Infinity : points[first][0], after < 0 ? Infinity : points[after - 1][0]];
}

// Plots with much to show come first, and their sets run from left to right.
const interest = (plot) => (plot.entity === null ? 0 : Math.min(plot.sets.length, 3));
content.plots.sort((a, b) => interest(b) - interest(a));
for (const plot of content.plots) {
  plot.entity = entities[plot.entity];
  if (plot.entity) append(plot.entity, "plots", plot);
  for (const set of plot.sets) {
    set.entity = entities[set.entity];
    set.name = set.entity?.name ?? set.definition;
    set.summit = summitOf(set);
    if (set.entity && set.entity !== plot.entity) append(set.entity, "plots", plot);
  }
  plot.sets.sort(
    (a, b) =>
      a.summit[0] - b.summit[0] || a.summit[1] - b.summit[1] || a.name.localeCompare(b.name),
  );
  plot.values.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const owners = [...plot.values.map((value) => value[1]), ...plot.spans.map((span) => span[2])];
  if (plot.sets.length > 0)
    for (const owner of new Set(owners)) append(entities[owner], "plots", plot);
}

/** The degree of a value in a set, read off its curve. */
function degreeAt({ points }, x) {
  const next = points.findIndex((point) => point[0] >= x);
  if (next < 0) return points.at(-1)[1];
  if (next === 0 || points[next][0] === x) return points[next][1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

const SEVERITIES = ["error", "warning", "note"];
findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
// A finding comes with the IRI of its entity, and gets the entity itself if the page has it.
if (findings.some((finding) => finding.entity)) {
  const byIri = Object.create(null);
  for (const finding of findings.filter((it) => it.entity)) {
    append(byIri, finding.entity, finding);
    finding.entity = null;
  }
  for (const entity of entities) {
    entity.findings = byIri[iriOf(entity)];
    for (const finding of entity.findings ?? []) finding.entity ??= entity;
  }
}
