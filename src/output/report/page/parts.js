// The small parts from which the views are built. Strings only ever become text nodes.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

/** An element from "tag.class", perhaps an object of attributes, and children. Falsy ones are skipped. */
function element(create, selector, rest) {
  const [tag, ...classes] = selector.split(".");
  const node = create(tag);
  if (classes.length > 0) node.classList.add(...classes);
  return fill(node, rest[0]?.constructor === Object ? rest.shift() : {}, rest);
}

const html = (selector, ...rest) => element((tag) => document.createElement(tag), selector, rest);
const svg = (selector, ...rest) =>
  element((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag), selector, rest);

const whole = (number) => number.toLocaleString("en");
const counted = (number, [one, many]) => `${whole(number)} ${number === 1 ? one : many}`;
const joined = (nodes, separator) => nodes.map((node, at) => [at > 0 && separator, node]);
const clipped = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

const addressOf = (entity) => `#${entity.kind}/${encodeURIComponent(entity.name)}`;

function link(entity, attributes = {}, text = entity.name) {
  return html("a", { href: addressOf(entity), title: entity.label, ...attributes }, text);
}

const letters = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** A link, and the label if it says more than the name. */
function named(entity, attributes) {
  const saysMore = entity.label && letters(entity.label) !== letters(entity.name);
  return [link(entity, attributes), saysMore && [" ", html("bdi.label", entity.label)]];
}

/** A bar and a number. A bound is hatched up to what is still possible. */
function meter({ text, lower, upper, exact }) {
  const bar = html("span.meter", {
    "aria-hidden": "true",
    style: `--lower:${lower};--upper:${upper}`,
  });
  const title = exact ? undefined : "Not exact: only this bound is proven";
  return html(
    "span.degree",
    { title },
    !exact && html("span.tag.warning", "bound"),
    bar,
    html("span.number", text),
  );
}

/**
 * Fills `list` with the first items, and returns it with buttons that add more. The focus moves to
 * the first item that a button adds.
 */
function paged(list, items, render, first, step = Math.max(first, 100)) {
  let shown = 0;
  const controls = html("div.more");
  const button = (count, text) =>
    html("button", { type: "button", onclick: () => more(count) }, text);
  function add(count) {
    const nodes = items.slice(shown, shown + count).map((item, at) => render(item, shown + at));
    list.append(...nodes);
    shown += nodes.length;
    const left = items.length - shown;
    const buttons = [
      left > step && button(step, `Show ${step} more`),
      left <= 20 * step && button(left, `Show all ${whole(items.length)}`),
      left > 20 * step && html("span.quiet", `of ${whole(left)}`),
    ];
    controls.replaceChildren(...buttons.filter(Boolean));
    controls.hidden = left === 0;
    return nodes[0];
  }
  function more(count) {
    const node = add(count);
    (node.querySelector("a") ?? fill(node, { tabindex: -1 }, [])).focus();
  }
  // A button would take the room of the one item that it hides.
  add(items.length === first + 1 ? items.length : first);
  return [list, controls];
}

const KEYWORDS = new Set(
  `and or not some only value Self inverse Type SubClassOf EquivalentTo DisjointWith SameAs
   DifferentFrom SubPropertyOf InverseOf Domain Range`.split(/\s+/),
);
const TOKEN = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s()[\]{},]+)/;

/** Manchester syntax, with a link for each name. Of namesakes, one that it `mentions` is meant. */
function formula(text, mentions = []) {
  const part = (token, at) => {
    if (at % 2 === 0) return token;
    if (KEYWORDS.has(token)) return html("span.keyword", token);
    const name = token.startsWith("'") ? token.slice(1, -1).replace(/\\(.)/g, "$1") : token;
    const all = namesakes[name];
    if (!all) return token;
    const meant = all.length > 1 && all.find((entity) => mentions.includes(entity.position));
    return link(meant || all[0], {}, token);
  };
  return html("code", text.split(TOKEN).map(part));
}

const place = ({ file, line }) => [file?.split(/[\\/]/).at(-1), line].filter(Boolean).join(":");

/** An axiom, without the name of its subject at the start. */
function axiomItem(axiom, { subject, brief } = {}) {
  const isOwn = subject && axiom.text.startsWith(`${subject.name} `);
  const text = isOwn ? axiom.text.slice(subject.name.length + 1) : axiom.text;
  const body = html(
    "span",
    formula(brief ? clipped(text, 400) : text, axiom.others),
    axiom.degree < 1 && [
      " ",
      html("span.tag", { title: "The stated degree" }, `degree ${axiom.degree}`),
    ],
  );
  return html("li", body, !brief && axiom.line > 0 && html("span.place", place(axiom)));
}

/** A message, with what stands in backticks as code. */
const prose = (text) => text.split(/`([^`]+)`/).map((it, at) => (at % 2 ? html("code", it) : it));

function findingItem(finding) {
  const { severity, code, message, hint, excerpt, entity, causes } = finding;
  return html(
    `li.finding.${severity}`,
    html(
      "p.head",
      html(`span.tag.${severity}`, severity),
      html("code", code),
      entity && link(entity),
      html("span.place", place(finding)),
    ),
    html("p", prose(message)),
    excerpt && html("pre", clipped(excerpt.trim(), 400)),
    causes.length > 0 && paged(html("ul.axioms"), causes, (cause) => axiomItem(cause), 12),
    hint && html("p.quiet", "Hint: ", prose(hint)),
  );
}

const findingList = (list) => paged(html("ul.findings"), list, findingItem, 8);
