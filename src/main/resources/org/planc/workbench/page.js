// The page's elements, and its requests to planc.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!found || (type && !(found instanceof type))) throw new Error(`the page has no ${id}`);
  return /** @type {T} */ (found);
}

/**
 * Strings go in as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} label @param {() => unknown} action */
export function button(label, action) {
  return make("button", { type: "button", onclick: guarded(action) }, label);
}

/** A sentence of planc's, with what it quotes set as code. @param {string} message */
export function prose(message) {
  const sentence =
    message.replace(/^(?!planc|\S*\.plan)./, (first) => first.toUpperCase()) + (/[.?]$/.test(message) ? "" : ".");
  return sentence.split("`").map((part, i) => (i % 2 ? make("code", {}, part) : part));
}

/** @param {string} message empty to clear it @param {HTMLElement[]} remedies */
export function announce(message, ...remedies) {
  const banner = byId("banner");
  banner.hidden = !message;
  banner.replaceChildren(
    make("span", {}, ...prose(message)),
    ...remedies,
    make("button", { onclick: () => announce("") }, "Close"),
  );
}

export class Refusal extends Error {
  /** @param {string} message @param {number} status 0 if planc did not answer */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** @param {string} action @param {object} request @returns {Promise<any>} */
export async function ask(action, request = {}) {
  let response, answer;
  try {
    response = await fetch(action, { method: "POST", body: JSON.stringify(request) });
    answer = await response.json();
  } catch {
    throw new Refusal(
      "planc does not answer. Your text is kept in this browser: run `planc serve` in the same folder to go on",
      0,
    );
  }
  if (!response.ok) throw new Refusal(answer.error, response.status);
  return answer;
}

/** An action whose failure the user is told of. @param {() => unknown} action */
export function guarded(action) {
  return async () => {
    try {
      await action();
    } catch (failure) {
      announce(failure instanceof Error ? failure.message : String(failure));
    }
  };
}

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
