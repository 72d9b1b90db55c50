// Keys press what the page marks with data-key, so a key can do nothing that a click could not.
"use strict";
{
  const isField = element => element.matches("input, select, textarea");

  // In whole units of the last decimal, so that no price passes through a binary fraction.
  const step = (input, direction) => {
    const typed = input.value.trim().replace(",", ".");
    if (!/^-?\d+(\.\d*)?$/.test(typed)) {
      return;
    }
    const decimals = text => text.split(".")[1] ?? "";
    const places = Math.max(decimals(typed).length, decimals(input.dataset.step).length);
    const units = text => BigInt(text.split(".")[0] + decimals(text).padEnd(places, "0"));
    const sum = units(typed) + BigInt(direction) * units(input.dataset.step);
    const digits = (sum < 0 ? -sum : sum).toString().padStart(places + 1, "0");
    const point = document.documentElement.lang.startsWith("pt") ? "," : ".";
    input.value = (sum < 0 ? "-" : "") + (places ? digits.slice(0, -places) + point + digits.slice(-places) : digits);
    input.dispatchEvent(new Event("input", { bubbles: true }));
  };

  const moveRow = (from, direction) => {
    const rows = [...document.querySelectorAll("[data-row]")];
    const at = rows.indexOf(from.closest("[data-row]") ?? document.querySelector("[data-row].chosen"));
    const next = rows[from.type === "search" ? 0 : at + direction];
    next?.focus();
    next?.click();
    return rows.length > 0;
  };

  const press = element => {
    if (element && isField(element)) {
      element.select();
    } else {
      element?.click();
    }
    return Boolean(element);
  };

  const handle = ({ key, target, repeat }) => {
    const scope = document.querySelector("dialog[open]") ?? document;
    const marked = name => scope.querySelector(`[data-key="${CSS.escape(name)}"]`);
    const down = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (key === "Enter") {
      // A key held down must not open a ticket and send it too.
      return repeat;
    }
    if (key === "Escape") {
      target.blur();
      return press(target.form?.querySelector("[data-undo]") ?? marked(key));
    }
    if (down && target.dataset.step) {
      step(target, -down);
      return true;
    }
    if (down && scope === document && (!isField(target) || target.type === "search")) {
      return moveRow(target, down);
    }
    return !isField(target) && !repeat && key.length === 1 && press(marked(key.toLowerCase()));
  };

  addEventListener("keydown", event => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && handle(event)) {
      event.preventDefault();
    }
  });

  // The second half of a double click must not press whatever the first has brought up.
  addEventListener("click", event => {
    if (event.detail > 1 && event.target.closest("dialog button, .consent button, .ticket button")) {
      event.preventDefault();
      event.stopPropagation();
    }
  }, { capture: true });

  // A question opens as a modal dialog, and a new ticket takes the focus.
  new MutationObserver(() => {
    document.querySelector("dialog:not([open])")?.showModal();
    const input = document.querySelector("[data-focus]");
    input?.removeAttribute("data-focus");
    input?.focus();
    input?.select();
  }).observe(document.body, { subtree: true, childList: true });
}
