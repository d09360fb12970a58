// The graded hierarchy as a tree that builds its branches as they are opened.

/** The most children that one step adds to a branch. */
const BRANCH = 50;

/** Equivalent classes share the node of the first of them. */
const isFirst = (entity) => !entity.equivalents?.some((other) => other.position < entity.position);
const branchesOf = (entity, graded) =>
  ranked(entity.below, "sub").filter((row) => (!row.derived || graded) && isFirst(row.sub));

function rootsOf(classes) {
  const isRoot = (entity) => !entity.above?.some((row) => row.full && !row.mutual);
  const [roots, reached] = [[], new Set()];
  // Stated axioms may form a cycle, which has no root of its own.
  for (const root of [...classes.filter(isRoot), ...classes]) {
    if (reached.has(root)) continue;
    roots.push({ sub: root, full: 1 });
    for (const waiting = [root]; waiting.length > 0;) {
      const entity = waiting.pop();
      if (reached.has(entity)) continue;
      reached.add(entity);
      for (const row of entity.below ?? []) if (row.full) waiting.push(row.sub);
    }
  }
  // Classes that stand alone come last, so that hundreds of them do not hide the hierarchy.
  return roots.sort((a, b) => !a.sub.below - !b.sub.below);
}

function classTags(entity) {
  return [
    entity.unsatisfiable && html("span.tag.error", "unsatisfiable"),
    entity.height !== undefined && html("span.tag.warning", `never above ${entity.height}`),
  ];
}

function treeItem({ sub: entity, degree, full }, graded) {
  const names = [entity, ...(entity.equivalents ?? [])].map((it) => named(it, { tabindex: -1 }));
  const members = full && entity.members && counted(entity.members.length, ["member", "members"]);
  const row = html(
    "div.row",
    html("span.twist", { onclick: () => item.branches && toggle(item) }),
    html("span", joined(names, " ≡ ")),
    full ? [classTags(entity), members && html("span.quiet", members)] : meter(degree),
  );
  const item = html(full ? "li" : "li.graded", { role: "treeitem", tabindex: -1 }, row);
  const branches = full ? branchesOf(entity, graded) : [];
  if (branches.length > 0)
    Object.assign(fill(item, { "aria-expanded": "false" }, []), { branches, graded });
  return item;
}

/** Adds rows to a list of the tree, and after many of them an item that adds more. */
function grow(list, rows, graded) {
  const items = rows.slice(0, BRANCH).map((row) => treeItem(row, graded));
  list.append(...items);
  if (rows.length <= BRANCH) return items;
  const onclick = () => {
    grow(list, rows.slice(BRANCH), graded)[0].focus();
    rest.remove();
  };
  const button = html(
    "button",
    { type: "button", tabindex: -1, onclick },
    `${whole(rows.length - BRANCH)} more`,
  );
  const rest = html(
    "li",
    { role: "treeitem", tabindex: -1 },
    html("div.row", html("span.twist"), button),
  );
  list.append(rest);
  return items;
}

const isOpen = (item) => item.getAttribute("aria-expanded") === "true";

/** Opens or closes an item, and returns the items that this adds. */
function toggle(item) {
  item.setAttribute("aria-expanded", !isOpen(item));
  if (isOpen(item))
    return grow(item.appendChild(html("ul", { role: "group" })), item.branches, item.graded);
  item.lastChild.remove();
  return [];
}

/** Opens items, level by level, as long as that adds no more than so many rows. */
function openUpTo(items, room) {
  for (const item of items) {
    const rows = Math.min(item.branches?.length ?? Infinity, BRANCH);
    if (item.branches && rows <= room) {
      room -= rows;
      items.push(...toggle(item));
    }
  }
}

function treeKey(tree, event) {
  const item = event.target.closest("[role=treeitem]");
  const all = [...tree.querySelectorAll("[role=treeitem]")];
  const step = (by) => all[all.indexOf(item) + by]?.focus();
  const keys = {
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    ArrowRight: () => item.branches && (isOpen(item) ? step(1) : toggle(item)),
    ArrowLeft: () =>
      isOpen(item) ? toggle(item) : item.parentNode.closest("[role=treeitem]")?.focus(),
    Home: () => all[0].focus(),
    End: () => all.at(-1).focus(),
    Enter: () => item.querySelector("a, button").click(),
    " ": () => item.branches && toggle(item),
  };
  if (!(event.key in keys) || event.altKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
}

/** The tree is one stop for the Tab key, at the item that last had the focus. */
function treeFocus(tree, event) {
  for (const item of tree.querySelectorAll("[tabindex='0']")) item.tabIndex = -1;
  event.target.closest("[role=treeitem]").tabIndex = 0;
}

function hierarchy() {
  const roots = rootsOf(ofKind.class.filter((entity) => !entity.unsatisfiable && isFirst(entity)));
  const tree = html("ul.tree", {
    role: "tree",
    "aria-label": "Class hierarchy",
    onkeydown: (event) => treeKey(tree, event),
    onfocusin: (event) => treeFocus(tree, event),
  });
  const graded = html("input", { type: "checkbox", onchange: () => build(room) });
  let room;
  function build(rows) {
    tree.replaceChildren();
    openUpTo(grow(tree, roots, graded.checked), (room = rows));
    tree.firstChild?.setAttribute("tabindex", 0);
  }
  build(60);
  const button = (text, rows) =>
    html("button", { type: "button", onclick: () => build(rows) }, text);
  const option = derived.size > 0 && html("label", graded, " Derived degrees too");
  return html(
    "div.card",
    html("div.tools", button("Expand", 2000), button("Collapse", 0), option),
    tree,
  );
}
