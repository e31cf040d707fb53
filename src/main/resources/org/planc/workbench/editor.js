// The editor: highlighting, completion, and the list of problems.

import { button, byId, make, prose } from "./page.js";

/**
 * @typedef {{ text: string, meaning: string, from: number }} Suggestion
 * @typedef {{ error: boolean, file: string, line: number, column: number, endColumn: number, message: string, help: string, fixes: { title: string, text: string }[] }} Problem
 */

/** @param {Set<string>} keywords @returns {CodeMirror.Mode<{ comment: boolean, name: boolean }>} */
function mode(keywords) {
  return {
    startState: () => ({ comment: false, name: false }),
    token(stream, state) {
      if (state.comment || stream.match("/*")) {
        state.comment = !stream.match(/^.*?\*\//);
        if (state.comment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(/^(#|\/\/).*/)) return "comment";
      if (stream.match(/^["“„](\\.|[^"”\\])*["”]?/)) return "string";
      if (stream.match(/^\.?\d[\d_.]*(e[+-]?\d+)?[%‰]?/i)) return "number";
      if (!stream.match(/^[\p{L}_][\p{L}\d_-]*/u)) {
        stream.next();
        return null;
      }
      const word = stream.current().toLowerCase();
      const named = state.name;
      state.name = !named && ["plan", "extends", "log", "column"].includes(word);
      return named ? "def" : keywords.has(word) || /^[bl]\d+$/.test(word) ? "keyword" : null;
    },
  };
}

export class Editor {
  /** @param {string[]} keywords @param {(line: number, column: number) => Promise<Suggestion[]>} suggest */
  constructor(keywords, suggest) {
    CodeMirror.defineMode("plan", () => mode(new Set(keywords)));
    this.suggest = suggest;
    this.view = CodeMirror(byId("editor"), {
      mode: "plan",
      lineNumbers: true,
      lineWrapping: true,
      screenReaderLabel: "The spec",
      extraKeys: { "Ctrl-Space": () => this.complete(true), Tab: false, "Shift-Tab": false },
    });
    this.view.on("inputRead", (_, change) => {
      if (change.origin === "+input" && /[a-z]$/i.test(change.text.join())) this.complete(false);
    });
  }

  get text() {
    return this.view.getValue();
  }

  /** Replaces only what differs, as one step that can be undone. @param {string} text */
  edit(text) {
    const old = this.text;
    let head = 0;
    while (head < old.length && old[head] === text[head]) head++;
    let tail = 0;
    while (head + tail < Math.min(old.length, text.length) && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.view.replaceRange(
      text.slice(head, text.length - tail),
      this.view.posFromIndex(head),
      this.view.posFromIndex(old.length - tail),
    );
  }

  /** planc counts from 1, in code points. @param {number} line @param {number} column */
  position(line, column) {
    return CodeMirror.Pos(line - 1, [...(this.view.getLine(line - 1) ?? "")].slice(0, column - 1).join("").length);
  }

  /** @param {boolean} asked whether the user asked, and was not only typing */
  complete(asked) {
    const hint = async () => {
      const to = this.view.getCursor();
      const before = this.view.getLine(to.line).slice(0, to.ch);
      const found = await this.suggest(to.line + 1, [...before].length + 1).catch(() => []);
      const from = this.position(to.line + 1, found[0]?.from ?? 1);
      // Once a word is whole, or the user has typed on, Enter must start a new line.
      const done =
        this.view.getCursor().ch !== to.ch ||
        (!asked && found.some(({ text }) => text.toLowerCase() === before.slice(from.ch).toLowerCase()));
      const list = (done ? [] : found).map(({ text, meaning }) => ({
        text,
        render: (/** @type {HTMLElement} */ item) => item.append(text, make("small", {}, meaning)),
      }));
      return { list, from, to };
    };
    this.view.showHint({ hint, completeSingle: false });
  }

  /** @param {Problem[]} problems */
  show(problems) {
    const text = this.text;
    this.view.getAllMarks().forEach((mark) => mark.clear());
    byId("problems").replaceChildren(
      ...problems.map((problem) => {
        const kind = problem.error ? "error" : "warning";
        const from = this.position(problem.line, problem.column);
        const place = button(`${problem.error ? "Error" : "Warning"}, ${problem.file} line ${problem.line}`, () => {
          this.view.setCursor(from);
          this.view.focus();
        });
        place.className = "place";
        place.disabled = problem.file !== "";
        if (!problem.file) {
          // A fault that is only a position marks the character before it.
          const start =
            problem.endColumn > problem.column ? from : this.position(problem.line, Math.max(1, problem.column - 1));
          this.view.markText(start, this.position(problem.line, problem.endColumn), {
            className: `mark-${kind}`,
            title: problem.message,
          });
        }
        return make(
          "li",
          { className: kind },
          make("p", {}, place, ...prose(problem.message)),
          make("p", { className: "quiet" }, ...prose(problem.help)),
          ...problem.fixes.map((fix) => button(fix.title, () => this.text === text && this.edit(fix.text))),
        );
      }),
    );
  }
}
