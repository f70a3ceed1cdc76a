
// A record or an entry on a page of its own

// A form that takes the focus must not scroll the findings out of sight.
if (!location.hash) addEventListener("load", () => scrollTo(0, 0));
onKey("Escape", "body", () => $("#back").click());
addEventListener("submit", (event) => {
  if (event.target.ariaBusy) event.preventDefault();
  event.target.ariaBusy = "true";
});
addEventListener("pageshow", () => $$("form").forEach((form) => (form.ariaBusy = null)));

/** Brings up the words in the notice that the value at a path was read from. Tells whether there are any. */
function selectSourceOf(name = "") {
  const path = name.replace(/\.lot_(before|after)$/, ".lot");
  const sources = $$("[data-field]").filter((field) => `${path}.`.startsWith(`${field.dataset.field}.`));
  const source = sources.find((field) => boxesOf(field).length);
  if (source) select(source);
  return Boolean(source);
}

addEventListener("focusin", (event) => event.target.matches(".inputs [name]") && selectSourceOf(event.target.name));
if ($(".passage") || !selectSourceOf($(".asked [name]")?.name ?? $(".preview")?.dataset.changed)) selectFirst();
