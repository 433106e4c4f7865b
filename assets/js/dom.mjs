// Small helpers for the document.

export const byId = (id) => document.getElementById(id);

/** Resolves with the element once Dash has rendered it. */
export function appeared(selector) {
  return new Promise((resolve) => {
    const look = () => {
      const element = document.querySelector(selector);
      if (!element) return;
      observer.disconnect();
      resolve(element);
    };
    const observer = new MutationObserver(look);
    observer.observe(document.body, { childList: true, subtree: true });
    look();
  });
}

/** Always as text, and only on a change, which would cost a layout. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** `false` removes an attribute. */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "boolean") element.toggleAttribute(name, value);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }
}

export function createInputs() {
  for (const place of document.querySelectorAll("[data-input]")) {
    const input = document.createElement("input");
    const { input: id, type } = place.dataset;
    setAttributes(input, { id, type, autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
    place.append(input);
  }
}

export function showNotice(text) {
  setText(byId("notice"), text);
}

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** Follows a pressed pointer until it is lifted, or until the browser takes it for a scroll. */
export function followPointer(press, onMove, onEnd) {
  const done = new AbortController();
  const listen = (type, handle) =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && handle(event), done);
  listen("pointermove", onMove);
  for (const type of ["pointerup", "pointercancel"]) {
    listen(type, (event) => {
      done.abort();
      onEnd(event);
    });
  }
}
