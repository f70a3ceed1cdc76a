"use strict";

const $ = (selector, root = document) => root.querySelector(selector);
const $$ = (selector, root = document) => [...root.querySelectorAll(selector)];

/** Strings among the children become text, never markup. */
function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children.filter(Boolean));
  return node;
}

function onClick(selector, act) {
  addEventListener("click", (event) => {
    const target = event.target.closest(selector);
    if (target) act(target);
  });
}

/** For a key pressed by itself, while the focus is on or in something that `selector` matches and not in a form. */
function onKey(key, selector, act) {
  addEventListener("keydown", (event) => {
    if (event.key !== key || event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (event.target.matches("input, select, textarea") || !event.target.closest(selector)) return;
    event.preventDefault();
    act(event.target);
  });
}

/** Moves the focus along `nodes`, from the one that `current` is, or onto the first. */
function stepThrough(nodes, current, step) {
  nodes[Math.max(0, nodes.indexOf(current) + step)]?.focus();
}

onClick("[data-copy]", async (button) => {
  const command = button.previousElementSibling;
  getSelection().selectAllChildren(command);
  // Where the browser refuses, the command stays selected for the keyboard.
  await navigator.clipboard?.writeText(command.textContent).then(() => {
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  }, () => {});
});

addEventListener("beforeprint", () => {
  const folded = $$("details:not([open])");
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
