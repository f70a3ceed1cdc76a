"use strict";

const $ = (selector, root = document) => root.querySelector(selector);
const $$ = (selector, root = document) => [...root.querySelectorAll(selector)];
const data = JSON.parse($("#data").textContent);
const MISSING = `A later run has replaced this part, or the folder “${data.folder}” is not beside this file. Reload the page.`;

/** Strings among the children become text, never markup. */
function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children.filter(Boolean));
  return node;
}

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

// The two searchable tables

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

const address = (record) => `#record/${encodeURIComponent(record.id)}`;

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
      element("td", "", Object.assign(element("a", "", record.company), { href: address(record) })),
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

// A record's view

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
    content.innerHTML = await load(record.view);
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
  const boxed = $$("[data-field]", article).find((field) => boxesOf(field).length);
  if (boxed) select(boxed);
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

const boxesOf = (field) => $$("[data-box]", article).filter((box) => box.dataset.box === field.dataset.field);

/** Lights up a field and its boxes, and brings the box on the given page, or else the first, into the page pane. */
function select(field, page) {
  const boxes = boxesOf(field);
  for (const node of $$(".selected", article)) node.classList.remove("selected");
  for (const node of [field, ...boxes]) node.classList.add("selected");
  const box = boxes.find((box) => box.closest("figure").dataset.page === page) ?? boxes[0];
  if (!box) return;
  const pane = $(".pages", article);
  const [inner, outer] = [box.getBoundingClientRect(), pane.getBoundingClientRect()];
  const visible = Math.max(Math.min(outer.bottom, innerHeight) - outer.top, outer.height / 2);
  const pageTop = box.closest("figure").getBoundingClientRect().top;
  pane.scrollBy(inner.left - outer.left - outer.width / 3, Math.max(pageTop, inner.top - visible / 2) - outer.top);
  if (page && outer.top > innerHeight / 2) pane.scrollIntoView({ block: "end" });
}

/** Moves the focus along `nodes`, from the one that `current` is, or onto the first. */
function stepThrough(nodes, current, step) {
  nodes[Math.max(0, nodes.indexOf(current) + step)]?.focus();
}

async function copy(button) {
  const command = button.previousElementSibling;
  getSelection().selectAllChildren(command);
  // Where the browser refuses, the command stays selected for the keyboard.
  await navigator.clipboard?.writeText(command.textContent).then(() => {
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  }, () => {});
}

// Wiring

const CLICKS = {
  "[data-copy]": copy,
  "[data-sort]": sortBy,
  "[data-filter]": (link) => showOnly(link.dataset.filter),
  "#files [data-more]": loadAllFiles,
  "#back": goBack,
  "#previous": () => goToNeighbour(-1),
  "#next": () => goToNeighbour(1),
  "button[data-page]": (button) => select(button.closest("[data-field]"), button.dataset.page),
  "[data-box]": (box) => $$("[data-field]").find((field) => field.dataset.field === box.dataset.box).focus(),
  ".records td:not(:first-child)": (cell) => getSelection().isCollapsed && $("a", cell.parentElement).click(),
};

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches("input, select")) {
    if (event.key !== "ArrowDown" || event.target !== records.form.elements.words) return;
    event.preventDefault();
    return $("#records tbody a")?.focus();
  }
  const record = { j: 1, k: -1 }[event.key];
  const field = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "/") {
    history.pushState(null, "", "#records");
    route();
    records.form.elements.words.select();
  } else if (view.hidden && (record || (field && event.target.matches("#records tbody a")))) {
    stepThrough($$("#overview a[href^='#record/']").filter((link) => !link.closest("details:not([open])")), event.target, record ?? field);
  } else if (view.hidden) {
    return;
  } else if (record) {
    goToNeighbour(record);
  } else if (field && event.target.matches("h1, [data-field]")) {
    stepThrough($$("[data-field]", article), event.target, field);
  } else if (event.key === "Escape") {
    goBack();
  } else {
    return;
  }
  event.preventDefault();
}

addEventListener("click", (event) => {
  for (const [selector, act] of Object.entries(CLICKS)) {
    const target = event.target.closest(selector);
    if (target) act(target);
  }
});
addEventListener("keydown", onKey);
addEventListener("hashchange", route);
article.addEventListener("focusin", (event) => event.target.matches("[data-field]") && select(event.target));
files.form.addEventListener("input", loadAllFiles);
addEventListener("beforeprint", () => {
  const [folded, limit] = [$$("details:not([open])"), records.limit];
  for (const details of folded) details.open = true;
  if (view.hidden) records.draw(Infinity);
  addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
    records.draw(limit);
  }, { once: true });
});

history.scrollRestoration = "manual";
records.filter();
files.filter();
route();
