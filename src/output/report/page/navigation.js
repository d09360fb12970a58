// Which view is shown: the address says so, unless the search box holds a text.

const [overview, detail, results, box] = ["overview", "detail", "results", "search"].map((id) =>
  document.getElementById(id),
);
/** Where the reader was in the overview when it was last left. */
let bookmark = { top: 0, focus: null, hash: "" };
/** The address that the overview or the detail shows. */
let shownHash = "";

function reveal(view) {
  if (view !== overview && !overview.hidden) {
    bookmark = { top: scrollY, focus: document.activeElement, hash: shownHash };
  }
  for (const other of [overview, detail, results]) other.hidden = other !== view;
}

function entityAt(hash) {
  const [kind, name = ""] = hash.slice(1).split("/");
  try {
    return namesakes[decodeURIComponent(name)]?.find((entity) => entity.kind === kind);
  } catch {
    return undefined; // The address was cut inside an escape.
  }
}

function land(view) {
  if (view === overview || view === detail) scrollTo(0, 0);
  else view.scrollIntoView();
  view.querySelector("h1, h2").focus({ preventScroll: true });
}

function route() {
  const [entity, wasAway] = [entityAt(location.hash), overview.hidden];
  box.value = "";
  reveal(entity ? detail : overview);
  shownHash = location.hash;
  document.title = `${entity ? `${entity.name} · ` : ""}${about.title} · fzowl report`;
  for (const figure of detail.querySelectorAll("figure")) figures.unobserve(figure);
  detail.replaceChildren(html("div", entity && entityView(entity)));
  if (entity) {
    land(detail);
  } else if (wasAway && [bookmark.hash, ""].includes(location.hash)) {
    bookmark.focus?.focus({ preventScroll: true });
    scrollTo(0, bookmark.top);
  } else {
    land([...overview.children].find((section) => `#${section.id}` === location.hash) ?? overview);
  }
}

function go(hash) {
  if (hash !== location.hash) history.pushState(null, "", hash || "#");
  route();
}

function onSearch() {
  if (box.value.trim() === "") {
    route();
    box.focus({ preventScroll: true });
    return;
  }
  reveal(results);
  showMatches(results, box.value);
  scrollTo(0, 0);
}

/** Moves the focus along the search box and the matches. */
function stepMatches(by) {
  const stops = [
    box,
    ...results.querySelectorAll(".matches a, .matches + .more:not([hidden]) button"),
  ];
  stops[stops.indexOf(document.activeElement) + by]?.focus();
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.isComposing || dialog.open) return;
  const [searching, inBox] = [!results.hidden, event.target === box];
  const keys = {
    "/": !inBox && (() => (box.focus(), box.select())),
    Escape: searching ? route : !detail.hidden && (() => go(bookmark.hash)),
    ArrowDown: searching && (() => stepMatches(1)),
    ArrowUp: searching && (() => stepMatches(-1)),
    Enter: searching && inBox && (() => results.querySelector("a")?.click()),
  };
  if (!keys[event.key]) return;
  event.preventDefault();
  keys[event.key]();
}

/** A link to the present address changes nothing by itself, yet has to end a search. */
function onClick(event) {
  const target = event.target.closest("a[href^='#']");
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(target.hash);
}

buildOverview(overview, document.querySelector("nav"));
history.scrollRestoration = "manual";
if (location.hash) route();
addEventListener("hashchange", route);
document.addEventListener("keydown", onKey);
document.addEventListener("click", onClick);
box.addEventListener("input", onSearch);
