
// A record or an entry on a page of its own

// A form that takes the focus must not scroll the findings out of sight.
if (!location.hash) addEventListener("load", () => scrollTo(0, 0));
onKey("Escape", "body", () => $("#back").click());
addEventListener("submit", (event) => {
  if (event.target.ariaBusy) event.preventDefault();
  event.target.ariaBusy = "true";
});
addEventListener("pageshow", () => $$("form").forEach((form) => (form.ariaBusy = null)));
selectFirst();
