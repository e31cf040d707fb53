// Unsaved text, kept in the browser after every keystroke.

/** @typedef {{ text: string, version: string }} Draft the version is that of the file that the text was edited from */

export class Drafts {
  /** @param {string} folder */
  constructor(folder) {
    this.prefix = `${folder}/`;
    /** What the browser had no room for. @type {Map<string, Draft>} */
    this.unstored = new Map();
  }

  names() {
    const stored = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
    return [...stored.map((key) => key.slice(this.prefix.length)), ...this.unstored.keys()];
  }

  /** @param {string} spec @returns {Draft | null} */
  get(spec) {
    return this.unstored.get(spec) ?? JSON.parse(localStorage.getItem(this.prefix + spec) ?? "null");
  }

  /** @param {string} spec @param {Draft} draft */
  put(spec, draft) {
    try {
      localStorage.setItem(this.prefix + spec, JSON.stringify(draft));
      this.unstored.delete(spec);
    } catch {
      this.unstored.set(spec, draft);
    }
  }

  /** @param {string} spec */
  remove(spec) {
    localStorage.removeItem(this.prefix + spec);
    this.unstored.delete(spec);
  }
}
