// A class or an individual as a card, and any entity as a view of its own.

function part(title, body) {
  return body && html("div.part", html("h4", title), body);
}

/** Rows with their degrees. `end` says which end of a row is shown; equal degrees share a rank. */
function degreeList(rows, end, first, withRanks) {
  const sorted = ranked(rows, end);
  let rank;
  const item = (row, at) => {
    if (row.degree.lower !== sorted[at - 1]?.degree.lower) rank = at + 1;
    return html(
      !withRanks && row.direct === 0 ? "li.inherited" : "li",
      withRanks && html("span.rank", String(rank)),
      html("span.name", named(row[end])),
      "direct" in row && !inconsistent
        ? explainedMeter(row)
        : meter(row.full ? { ...row.degree, text: "full" } : row.degree),
    );
  };
  // Lists of exact degrees all have one width, so that their bars line up.
  const digits = sorted.reduce((most, row) => Math.max(most, row.degree.text.length), 5);
  const hasGrey = !withRanks && sorted.some((row) => row.direct === 0);
  return (
    sorted.length > 0 && [
      paged(html("ol.degrees", { style: `--digits:${digits}` }), sorted, item, first),
      hasGrey && first > 5 && html("p.quiet", greyKey()),
    ]
  );
}

function greyKey() {
  const bar = html("span.meter", { "aria-hidden": "true", style: "--lower:1;--upper:1" });
  return [html("span.key.inherited", bar), " A grey degree is inherited from a subclass."];
}

const axiomList = (axioms, first, options) =>
  axioms && paged(html("ul.axioms"), axioms, (axiom) => axiomItem(axiom, options), first);

const stated = (title) => (inconsistent ? `Stated ${title.toLowerCase()}` : title);
const none = (text) => html("p.quiet", text);

function members(entity, first) {
  const list = degreeList(entity.members, "sub", first, true);
  return part(stated("Members"), list || (ofKind.individual.length > 0 && none("None known")));
}

function memberships(entity, first) {
  return part(
    stated("Degrees"),
    degreeList(entity.classes, "sup", first) || none("In no known class"),
  );
}

function tagsOf(entity) {
  const severity = entity.findings?.[0].severity;
  const count = severity && counted(entity.findings.length, ["finding", "findings"]);
  return [classTags(entity), count && html(`span.tag.${severity}`, count)];
}

/**
 * The classes with members to a degree. Those that take the most steps come first, since they are
 * what an ontology is for, but one member makes no ranking.
 */
function rankedClasses() {
  const steps = ({ members }) =>
    members.reduce((most, row) => Math.max(most, row.steps?.length ?? 0), 0);
  return ofKind.class
    .filter((entity) => isFirst(entity) && entity.members?.some((row) => row.degree.lower < 1))
    .map((entity) => [entity, steps(entity)])
    .sort((a, b) => (b[0].members.length > 1) - (a[0].members.length > 1) || b[1] - a[1])
    .map(([entity]) => entity);
}

function rankingCard(entity) {
  return html(
    "article.card",
    html("h3", html("span", named(entity))),
    degreeList(entity.members, "sub", 5, true),
  );
}

function entityCard(entity) {
  const isClass = entity.kind === "class";
  const axioms = axiomList(entity.axioms, isClass ? 3 : 4, { subject: entity, brief: true });
  return html(
    "article.card",
    html("h3", html("span", named(entity)), tagsOf(entity)),
    entity.comment && html("p.quiet", clipped(entity.comment, 160)),
    isClass ? [axioms, members(entity, 5)] : [axioms, memberships(entity, 5)],
  );
}

/** The plots of an entity; for a class, those of the properties in its axioms. */
function plotsOf(entity) {
  if (entity.kind !== "class") return entity.plots ?? [];
  const own = new Set(entity.axioms);
  const isUsed = (plot) =>
    plot.sets.length > 0 && plot.entity?.mentions?.some((axiom) => own.has(axiom));
  return content.plots.filter(isUsed);
}

function detailParts(entity) {
  const equivalents =
    entity.equivalents &&
    html(
      "p",
      joined(
        entity.equivalents.map((it) => named(it)),
        ", ",
      ),
    );
  const classParts = () => [
    members(entity, 15),
    part("Equivalent classes", equivalents),
    part(stated("Superclasses"), degreeList(entity.above, "sup", 15)),
    part(stated("Subclasses"), degreeList(entity.below, "sub", 15)),
  ];
  const inferred =
    entity.kind === "class"
      ? classParts()
      : entity.kind === "individual"
        ? [memberships(entity, 25)]
        : [];
  const isIndividual = entity.kind === "individual" || entity.kind === "anonymous";
  const axioms = [
    part(
      isIndividual ? "Assertions" : "Definition",
      axiomList(entity.axioms, 25, { subject: entity }),
    ),
    part("Also mentioned in", axiomList(entity.mentions, 10)),
  ];
  return [axioms, inferred]
    .filter((parts) => parts.some(Boolean))
    .map((parts) => html("div.card", parts));
}

function entityView(entity) {
  const owner = entity.kind === "individual" || entity.kind === "anonymous" ? entity : undefined;
  const card = (plot) => plotCard(plot, { owner, bare: plot.entity === entity });
  const plots = paged(
    html(entity.kind === "modifier" ? "div.cards" : "div.pair"),
    plotsOf(entity),
    card,
    8,
    8,
  );
  const parts = html("div.pair", detailParts(entity));
  return [
    html(
      "header",
      html("p.kind", html("a", { href: "#" }, "Overview"), " › ", KINDS[entity.kind][0]),
      html(
        "h1",
        { tabindex: -1 },
        html("bdi", entity.name),
        entity.label && html("bdi.label", entity.label),
        classTags(entity),
      ),
      html("p.quiet", html("code", iriOf(entity))),
      entity.comment && html("p.comment", entity.comment),
    ),
    entity.findings && findingList(entity.findings),
    entity.kind === "class" || owner ? [parts, plots] : [plots, parts],
  ];
}
