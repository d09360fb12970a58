// The steps behind a membership, in a dialog that a click on its degree opens.

const dialog = html("dialog.card", {
  "aria-labelledby": "derived",
  // A click beside the content lands on the dialog itself, and one on a link leaves it.
  onclick: (event) => (event.target === dialog || event.target.closest("a")) && dialog.close(),
});
document.body.append(dialog);

function stepItem([, degree, subject, remark, axioms]) {
  const source = ([file, line, text]) =>
    html(
      "p.source",
      text ? formula(text) : "stated",
      html(
        "span.place",
        file === 0 && line ? `line ${line}` : place({ file: about.files[file], line }),
      ),
    );
  return html(
    "li",
    html(
      "p.step",
      html("b.number", degree),
      html(
        "span",
        formula(subject),
        remark && [" ", html("span.sum", `= ${remark}`.replace("= see", "see"))],
      ),
    ),
    axioms.map(source),
  );
}

/** The rows of an outline as nested lists. */
function stepTree(rows) {
  const lists = [html("ul.steps")];
  for (const row of rows) {
    const [depth] = row;
    lists.length = Math.min(lists.length, depth + 1);
    lists[depth] ??= lists[depth - 1].lastChild.appendChild(html("ul"));
    lists[depth].append(stepItem(row));
  }
  return lists[0];
}

function explain({ sub, sup, degree, steps }) {
  const word = (text) => (/^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  const flags = ["--individual", sub.name, "--class", sup.name];
  const command = ["fzowl", "explain", about.files[0] ?? "FILE", ...flags].map(word).join(" ");
  const close = html("button", { type: "button", onclick: () => dialog.close() }, "Close");
  const title = [link(sub), " in ", link(sup), `: ${degree.precise}`];
  dialog.replaceChildren(
    html(
      "div",
      html("div.head", html("h3", { id: "derived" }, html("span", title)), close),
      steps
        ? stepTree(steps.map((at) => content.steps[at]))
        : html("p", "This page has no steps for it: they take cases, a solver, or more room."),
      html(
        "p.quiet",
        html("code", command),
        steps
          ? degree.lower < 1
            ? " also says why it is no higher."
            : " prints this."
          : " has them.",
      ),
    ),
  );
  dialog.showModal();
  close.focus();
}

/** The degree of a membership, as a button that shows its steps. */
function explainedMeter(row) {
  const attributes = {
    type: "button",
    "aria-haspopup": "dialog",
    title: `${row.degree.precise}: show the steps`,
    onclick: () => explain(row),
  };
  return html("button.why", attributes, meter(row.degree));
}
