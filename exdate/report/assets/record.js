
// A record's fields, and their boxes in the pane of pages

const boxesOf = (field) => $$("[data-box]").filter((box) => box.dataset.box.split(" ").includes(field.dataset.field));

/** Lights up a field and its boxes, and brings the box on the given page, or else the first, into the pane. */
function select(field, page) {
  const boxes = boxesOf(field);
  for (const node of $$(".selected")) node.classList.remove("selected");
  for (const node of [field, ...boxes]) node.classList.add("selected");
  const box = boxes.find((box) => box.closest("figure").dataset.page === page) ?? boxes[0];
  if (!box) return;
  const pane = $(".pages");
  const [inner, outer] = [box.getBoundingClientRect(), pane.getBoundingClientRect()];
  const visible = Math.max(Math.min(outer.bottom, innerHeight) - outer.top, outer.height / 2);
  const pageTop = box.closest("figure").getBoundingClientRect().top;
  pane.scrollBy(inner.left - outer.left - outer.width / 3, Math.max(pageTop, inner.top - visible / 2) - outer.top);
  if (page && outer.top > innerHeight / 2) pane.scrollIntoView({ block: "end" });
}

function selectFirst() {
  const boxed = $$("[data-field]").find((field) => boxesOf(field).length);
  if (boxed) select(boxed);
}

const proofs = () => $$("[data-field][tabindex]");

onClick("button[data-page]", (button) => select(button.closest("[data-field]"), button.dataset.page));
onClick("[data-box]", (box) => proofs().find((field) => boxesOf(field).includes(box))?.focus());
onKey("ArrowDown", "article h1, [data-field][tabindex]", (target) => stepThrough(proofs(), target, 1));
onKey("ArrowUp", "article h1, [data-field][tabindex]", (target) => stepThrough(proofs(), target, -1));
addEventListener("focusin", (event) => event.target.matches("[data-field]") && select(event.target));
