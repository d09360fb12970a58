// The first view: a summary, and a section for each kind of content.

const notice = (text, severity = "warning") => html(`p.notice.${severity}`, text);
const cards = (list) => paged(html("div.cards"), list, entityCard, 24, 48);
const linkList = (list) =>
  paged(html("ul.inline"), list, (entity) => html("li", named(entity)), 40);

function verdict() {
  if (inconsistent) return html("span.tag.error", "inconsistent");
  return about.consistent
    ? html("span.tag.good", "consistent")
    : html("span.tag.warning", "consistency undecided");
}

function findingTags() {
  return SEVERITIES.map((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return (
      count > 0 &&
      html(`a.tag.${severity}`, { href: "#findings" }, counted(count, [severity, `${severity}s`]))
    );
  });
}

function summary() {
  const imports = about.files.length > 1 && counted(about.files.length - 1, ["import", "imports"]);
  const facts = [about.logic, about.syntax, imports, about.iri && html("code", about.iri)];
  return html(
    "header",
    html("h1", { tabindex: -1 }, html("bdi", about.title), verdict(), findingTags()),
    html("p.quiet", joined(facts.filter(Boolean), " · ")),
    inconsistent &&
      notice(
        "No model satisfies all the axioms, so no degree can be inferred. This page shows what is stated.",
        "error",
      ),
    about.limit &&
      notice(`The work stopped early: ${about.limit}. This page shows what was proven until then.`),
    degrees.some((degree) => !degree.exact) &&
      notice(
        "A degree marked “bound” is not exact. The solid part of its bar is proven, and the hatched part is open.",
      ),
    about.minDegree > 0 &&
      !inconsistent &&
      notice(`Degrees below ${about.minDegree} are left out.`, "note"),
  );
}

/** Each section as its id, title, count, introduction and body. */
function sections() {
  const isModifier = (plot) => plot.entity?.kind === "modifier";
  const plots = content.plots.filter((plot) => plot.sets.length > 0 && !isModifier(plot));
  const modifiers = content.plots.filter(isModifier);
  const sets = new Set(plots.flatMap((plot) => plot.sets.map((set) => set.name)));
  const bare = ofKind["data-property"].filter((entity) => !entity.plots?.[0].sets.length);
  const unsatisfiable = ofKind.class.filter((entity) => entity.unsatisfiable);
  const graded = inconsistent ? "" : `, by ${about.implication} implication`;
  const rankings = inconsistent ? [] : rankedClasses();
  const all = [
    rankings.length > 0 && {
      title: "Rankings",
      count: rankings.length,
      intro: "Click a degree to see how it follows.",
      body: paged(html("div.cards"), rankings, rankingCard, 6, 48),
    },
    sets.size > 0 && {
      title: "Fuzzy sets",
      count: sets.size,
      intro:
        "Point at a plot, or give it the focus and press ← or →, to read the degrees at a value.",
      body: [
        paged(html("div.pair"), plots, (plot) => plotCard(plot), 12, 12),
        bare.length > 0 && part("Data properties with no fuzzy set", linkList(bare)),
      ],
    },
    modifiers.length > 0 && {
      title: "Modifiers",
      count: modifiers.length,
      body: paged(html("div.cards.narrow"), modifiers, (plot) => plotCard(plot), 12, 12),
    },
    ofKind.class.length > 0 && {
      title: "Hierarchy",
      intro: [
        inconsistent && "As stated. ",
        content.subsumptions.some((row) => !row[3]) &&
          `A dashed line leads to a subclass to a degree${graded}. `,
        "The arrow keys move in the tree.",
      ],
      body: [
        content.moreSubsumptions && notice("Not every pair of classes was decided: more may hold."),
        hierarchy(),
        unsatisfiable.length > 0 && part("Unsatisfiable classes", linkList(unsatisfiable)),
      ],
    },
    ofKind.class.length > 0 && {
      title: "Classes",
      count: ofKind.class.length,
      body: [
        cards(ofKind.class),
        part("Axioms about no single class", axiomList(content.generalAxioms, 10)),
      ],
    },
    ofKind.individual.length > 0 && {
      title: "Individuals",
      count: ofKind.individual.length,
      intro: !inconsistent && greyKey(),
      body: [
        content.moreMemberships && notice("Not every membership was decided: more may hold."),
        cards(ofKind.individual),
      ],
    },
  ];
  const body = findings.length > 0 ? findingList(findings) : none("fzowl check finds nothing.");
  const intro = content.waived > 0 && `The project file waives ${whole(content.waived)} more.`;
  const found = { title: "Findings", count: findings.length, intro, body };
  const isUrgent = findings.some((finding) => finding.severity === "error");
  return (isUrgent ? [found, ...all] : [...all, found]).filter(Boolean);
}

function buildOverview(view, navigation) {
  view.append(summary());
  for (const { title, count, intro, body } of sections()) {
    const id = title.toLowerCase().replace(" ", "-");
    const heading = html(
      "div.heading",
      html("h2", { tabindex: -1 }, title),
      intro && html("p.quiet", intro),
    );
    view.append(html("section", { id }, heading, body));
    navigation.append(
      html("a", { href: `#${id}` }, title, count !== undefined && html("span.count", whole(count))),
    );
  }
  view.append(
    html(
      "footer.quiet",
      `Written by fzowl ${about.version}. Press / to search, and Esc to return here.`,
    ),
  );
}
