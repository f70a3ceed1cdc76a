
// The overview and its two searchable tables

const data = JSON.parse($("#data").textContent);
const MISSING = `A later run has replaced this part, or the folder “${data.folder}” is not beside this file. Reload the page.`;

/** A page opened from disk may not fetch files, but it may run them: each hands its content to `deliver`. */
function load(name) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: `${data.folder}/${name}` });
    script.onload = script.onerror = () => {
      script.remove();
      "content" in script ? resolve(script.content) : reject(new Error(MISSING));
    };
    document.head.append(script);
  });
}
window.deliver = (content) => { document.currentScript.content = content; };

const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const badge = (status) => element("span", `badge ${status}`, status);

/** Holds any number of items, and draws only the first of those that match. */
class Listing {
  constructor(section, items, { noun, page, text, row, passes = () => true }) {
    Object.assign(this, { section, items, noun, page, text, row, passes, form: $("form", section), unloaded: 0 });
    this.form.addEventListener("input", () => this.filter());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      $("tbody a", section)?.click();
    });
    $("[data-more]", section).addEventListener("click", () => this.draw(this.limit + 200));
  }

  filter(limit = this.page) {
    const choice = Object.fromEntries(new FormData(this.form));
    const words = fold(choice.words).split(/\s+/).filter(Boolean);
    const mentions = (item, word) => (item.folded ??= fold(this.text(item))).includes(word);
    this.matches = this.items.filter((item) => this.passes(item, choice) && words.every((word) => mentions(item, word)));
    this.draw(limit);
  }

  draw(limit) {
    this.limit = limit;
    const drawn = this.matches.slice(0, limit);
    const total = this.matches.length + this.unloaded;
    const count = `${total.toLocaleString("en")} ${this.noun}${total === 1 ? "" : "s"}`;
    $("tbody", this.section).replaceChildren(...drawn.map(this.row));
    $("table", this.section).hidden = !total;
    $("[data-more]", this.section).hidden = drawn.length === total;
    this.say(drawn.length < total ? `${drawn.length.toLocaleString("en")} of ${count}` : total ? count : `No ${this.noun}s`);
  }

  say(message) {
    $("[role=status]", this.section).textContent = message;
  }
}

const address = (record) => data.recordAddress + encodeURIComponent(record.id);

function linkTo(record) {
  const link = Object.assign(element("a", "", record.company), { href: address(record) });
  link.dataset.record = record.id;
  return link;
}

const records = new Listing($("#records"), data.records, {
  noun: "record",
  page: 50,
  text: (record) => [record.company, record.id, record.notice, record.event, record.exDate, record.status, record.words].join(" "),
  passes: (record, { state, venue, event }) =>
    (!state || record.status === state || record.tags.includes(state)) &&
    record.notice.startsWith(venue) &&
    (!event || record.event === event),
  row: (record) =>
    element("tr", "",
      element("td", "", linkTo(record)),
      element("td", "", record.event),
      element("td", "", record.notice),
      element("td", "number", record.ratio),
      element("td", "number", record.factor),
      element("td", "", record.exDate),
      element("td", "", badge(record.status), record.tags.includes("superseded") && element("span", "soft", " superseded"))),
});

const files = new Listing($("#files"), data.files, {
  noun: "file",
  page: 20,
  text: (file) => file.join(" "),
  row: ([name, reason, outcome]) =>
    element("tr", "", element("td", "", name), element("td", "", reason), element("td", "", badge(outcome))),
});
files.unloaded = data.fileCount - data.files.length;

async function loadAllFiles() {
  if (!files.unloaded) return;
  try {
    files.items = await (files.loading ??= load(data.allFiles));
    files.unloaded = 0;
    files.filter(files.limit);
  } catch (error) {
    files.say(error.message);
  }
}

function sortBy(button) {
  const head = button.parentElement;
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const { compare } = new Intl.Collator("en", { numeric: true });
  $("[aria-sort]").removeAttribute("aria-sort");
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  records.items.sort((one, other) => sign * compare(one[button.dataset.sort], other[button.dataset.sort]));
  records.filter();
}

function showOnly(state) {
  records.form.reset();
  records.form.elements.state.value = state;
  records.filter();
}

const ON_OVERVIEW = "body:has(#overview:not([hidden]))";
const recordLinks = () => $$("#overview a[data-record]").filter((link) => link.checkVisibility());

onClick("[data-sort]", sortBy);
onClick("[data-filter]", (link) => showOnly(link.dataset.filter));
onClick("#files [data-more]", loadAllFiles);
onClick(".records td:not(:first-child)", (cell) => getSelection().isCollapsed && $("a", cell.parentElement).click());
onKey("j", ON_OVERVIEW, (target) => stepThrough(recordLinks(), target, 1));
onKey("k", ON_OVERVIEW, (target) => stepThrough(recordLinks(), target, -1));
onKey("ArrowDown", "#records tbody a", (target) => stepThrough(recordLinks(), target, 1));
onKey("ArrowUp", "#records tbody a", (target) => stepThrough(recordLinks(), target, -1));
onKey("/", "body", () => {
  history.pushState(null, "", "#records");
  dispatchEvent(new Event("hashchange"));
  records.form.elements.words.select();
});
records.form.elements.words.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowDown") return;
  event.preventDefault();
  $("#records tbody a")?.focus();
});
files.form.addEventListener("input", loadAllFiles);
addEventListener("beforeprint", () => {
  const limit = records.limit;
  if (!$("#overview").hidden) records.draw(Infinity);
  addEventListener("afterprint", () => records.draw(limit), { once: true });
});

records.filter();
files.filter();
