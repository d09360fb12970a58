// Finds entities by name, label, comment or IRI, and findings by their text.

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** 0 for the whole name or label, 1 for its start, 2 for words in it, 3 for words elsewhere. */
function closeness(entity, query, words) {
  const [name, label, comment] = (entity.keys ??= [
    entity.name,
    entity.label ?? "",
    entity.comment ?? "",
  ].map(folded));
  if (name === query || label === query) return 0;
  if (name.startsWith(query) || label.startsWith(query)) return 1;
  if (words.every((word) => name.includes(word) || label.includes(word))) return 2;
  if (comment && words.every((word) => comment.includes(word))) return 3;
  return query.includes(":") && folded(iriOf(entity)).includes(query) ? 3 : undefined;
}

function search(text) {
  const query = folded(text.trim());
  const words = query.split(/\s+/);
  const groups = [[], [], [], []];
  for (const entity of entities) groups[closeness(entity, query, words)]?.push(entity);
  const holds = ({ severity, code, message }) => {
    const all = folded(`${severity} ${code} ${message}`);
    return words.every((word) => all.includes(word));
  };
  return { matches: groups.flat(), found: findings.filter(holds) };
}

/** What tells a match from its neighbours: its best classes, or its first axiom. */
function gist(entity) {
  const best = ranked(
    entity.classes?.filter((row) => row.direct),
    "sup",
  ).slice(0, 3);
  if (best.length > 0) return best.map((row) => `${row.sup.name} ${row.degree.text}`).join(", ");
  return clipped(entity.axioms?.[0].text ?? entity.comment ?? "", 200);
}

function showMatches(view, text) {
  const { matches, found } = search(text);
  const item = (entity) =>
    html(
      "li",
      html("span.kind", KINDS[entity.kind][0]),
      html("span.name", named(entity)),
      html("span.quiet", gist(entity)),
    );
  const counts = [
    counted(matches.length, ["name", "names"]),
    found.length > 0 && counted(found.length, ["finding", "findings"]),
  ];
  const keys =
    matches.length > 0 ? "Enter opens the first, ↓ and ↑ move, and Esc returns." : "Esc returns.";
  view.firstChild.textContent = `${counts.filter(Boolean).join(" and ")} found. ${keys}`;
  const lists = [
    matches.length > 0 && paged(html("ul.card.matches"), matches, item, 50),
    findingList(found),
  ];
  view.lastChild.replaceWith(html("div", lists));
}
