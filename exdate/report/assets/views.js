
// Opening a record inside report.html

const view = $("#record");
const article = $("article", view);
const title = document.title;
let opened = null;
let origin = { hash: "", scroll: 0, focus: null };

async function openRecord(id) {
  const hash = location.hash;
  const record = data.records.find((record) => record.id === id);
  const content = document.createElement("template");
  try {
    if (!record) throw new Error(`This report has no record ${id}.`);
    // exdate's own template wrote this markup, with every word of the notice escaped.
    content.innerHTML = await load(data.views[id]);
  } catch (error) {
    content.content.append(element("p", "item failed", error.message));
  }
  if (location.hash !== hash) return;
  if (view.hidden) origin = { ...origin, scroll: scrollY, focus: document.activeElement };
  opened = record;
  article.replaceChildren(content.content);
  show(view, `${record?.company ?? id} · ${title}`);
  $("#previous").disabled = !neighbour(-1);
  $("#next").disabled = !neighbour(1);
  scrollTo(0, 0);
  $("h1", article)?.focus({ preventScroll: true });
  selectFirst();
}

function openOverview() {
  const returning = !view.hidden;
  show($("#overview"), title);
  if (returning && location.hash === origin.hash) {
    origin.focus?.focus({ preventScroll: true });
    scrollTo(0, origin.scroll);
  } else if (returning) {
    (document.getElementById(location.hash.slice(1)) ?? document.body).scrollIntoView();
  }
  origin.hash = location.hash;
}

function show(main, name) {
  for (const other of $$("main")) other.hidden = other !== main;
  document.title = name;
}

function route() {
  const id = new URLSearchParams(location.hash.replace("#record/", "id=")).get("id");
  id ? openRecord(id) : openOverview();
}

/** The record before or after this one in the table, as it is filtered and sorted. */
function neighbour(step) {
  const order = records.matches.includes(opened) ? records.matches : records.items;
  return order[order.indexOf(opened) + step];
}

function goToNeighbour(step) {
  if (neighbour(step)) location.replace(address(neighbour(step)));
}

function goBack() {
  location.hash = origin.hash;
}

const ON_RECORD = "body:has(#record:not([hidden]))";

onClick("#back", goBack);
onClick("#previous", () => goToNeighbour(-1));
onClick("#next", () => goToNeighbour(1));
onKey("Escape", ON_RECORD, goBack);
onKey("k", ON_RECORD, () => goToNeighbour(-1));
onKey("j", ON_RECORD, () => goToNeighbour(1));
addEventListener("hashchange", route);

history.scrollRestoration = "manual";
route();
