// Small helpers for the document.

export const byId = (id) => document.getElementById(id);
export const all = (selector, root = document) => [...root.querySelectorAll(selector)];
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
export const setProps = (id, props) => window.dash_clientside.set_props(id, props);
export const propsOf = (id) => window.dash_component_api.getLayout(id).props;
export const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
export const triggeredId = () => window.dash_clientside.callback_context.triggered_id;
export const showNotice = (text) => window.rotorRequests.showNotice(text);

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
    observer.observe(document.body, { childList: true, subtree: true, attributes: true });
    look();
  });
}

/** Always as text, and only on a change, which would cost a layout and undo a translation. */
export function setText(element, text) {
  if (element.lastText !== text) element.textContent = element.lastText = text;
}

/** Sets the value of one of Dash's fields or menus, but leaves alone one that has it and may be in use. */
export function setValue(id, value) {
  const shown = byId(id)?.matches("input, textarea") ? byId(id) : propsOf(id);
  if (JSON.stringify(shown.value) !== JSON.stringify(value)) setProps(id, { value });
}

/** `false` removes an attribute. */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "boolean") element.toggleAttribute(name, value);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }
}

/** Adds or removes children until there are `count`, and returns them. The rest keep the focus or a drag. */
export function resizeList(parent, count, tag, properties) {
  while (parent.children.length > count) parent.lastChild.remove();
  while (parent.children.length < count) parent.append(create(tag, properties));
  return [...parent.children];
}

/** Adds the plain inputs and the `translate` attributes that Dash's components cannot make. */
export function createInputs() {
  for (const place of all("[data-input]")) {
    const input = create("input", { id: place.dataset.input, type: "text", spellcheck: false });
    setAttributes(place.appendChild(input), { autocomplete: "off", autocapitalize: "off" });
  }
  const symbols = ".notranslate, #app :is(var, .unit, .mark, .equivalent, .graph, .bar strong, .numbers td)";
  for (const element of all(symbols)) element.translate = false;
}
