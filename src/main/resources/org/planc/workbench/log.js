// The log that the user drops in, and their answers to planc's questions about it.

import { button, byId, guarded, make, prose } from "./page.js";

/** @typedef {{ headings: string[], read: Record<string, string>, roles: string[], answers: { label: string, settings: string[] }[], command: string, layout: string, errors: { row: number, message: string, help: string }[] }} Reading */

/** In base 64, this leaves room for a spec in the server's limit. */
const MOST_BYTES = 10 * 2 ** 20;

/** The settings that are not about one column, with their values; one with none is typed. @type {[string, string, string[]][]} */
const OTHERS = [
  ["Kind of log", "Log.kind", ["gaps", "cumulative", "lives", "meters", "groups", "events", "trials", "readouts"]],
  ["Unit of its times", "Log.unit", ["s", "min", "h", "days", "weeks", "cycles", "km", "mi"]],
  ["Order in dates", "Log.dayFirst", ["dmy", "mdy"]],
  ["Decimal mark", "Log.decimalComma", ["point", "comma"]],
  ["Failure codes", "Log.failed", []],
  ["Codes for no failure", "Log.survived", []],
  ["Any other code", "Log.othersFailed", ["failed", "survived"]],
  ["Times are", "Log.runningTime", ["running", "clock"]],
  ["Time zone", "Log.zone", []],
  ["Sheet", "Log.sheet", []],
  ["Lot", "Log.lot", []],
];

/** Of those, the ones that take several values, with commas between. */
const LISTS = new Set(["Log.failed", "Log.survived"]);

export class Log {
  /** What goes with each request. Each setting is a method of planc's API and a value. @type {{ log: string, logName: string, settings: string[] } | null} */
  request = null;

  /** @param {() => unknown} changed */
  constructor(changed) {
    this.changed = changed;
    const input = byId("file", HTMLInputElement);
    input.onchange = guarded(() => this.take(input.files?.[0]));
    // Choosing the same file again, once it has more rows, must read it again.
    input.onclick = () => (input.value = "");
    addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener(
      "drop",
      (event) => {
        const file = event.dataTransfer?.files[0];
        if (file) {
          event.preventDefault();
          input.files = event.dataTransfer.files;
          void guarded(() => this.take(file))();
        }
      },
      true,
    );
  }

  /** @param {File | undefined} file */
  async take(file) {
    if (!file) return;
    if (file.size > MOST_BYTES)
      throw new Error("the workbench takes a log of up to 10 MB; use `planc evaluate` for this one");
    const reader = new FileReader();
    await new Promise((resolve, reject) =>
      Object.assign(reader, {
        onload: resolve,
        onerror: () => reject(new Error("cannot read that file")),
      }).readAsDataURL(file),
    );
    this.request = { log: String(reader.result).replace(/^data:(.*,)?/, ""), logName: file.name, settings: [] };
    this.changed();
  }

  /** @param {(setting: string) => boolean} outdated @param {string[]} settings */
  set(outdated, settings) {
    if (this.request) this.request.settings = [...this.request.settings.filter((each) => !outdated(each)), ...settings];
    this.changed();
  }

  /** @param {string} label @param {[string, string][]} options each a setting and its words @param {(setting: string) => boolean} owns */
  list(label, options, owns) {
    const select = make(
      "select",
      { name: label },
      ...options.map(([value, words]) => make("option", { value }, words)),
    );
    select.value = this.request?.settings.find(owns) ?? "";
    select.onchange = () => this.set(owns, select.value ? [select.value] : []);
    return make("label", {}, label, select);
  }

  /** @param {Reading} reading @param {string} heading @param {number} index */
  column({ headings, read, roles }, heading, index) {
    const name =
      heading && headings.filter((each) => each === heading).length === 1 && !/^\d+$/.test(heading)
        ? heading
        : String(index + 1);
    /** @type {[string, string][]} */
    const options = [
      ["", Object.hasOwn(read, heading) ? `As read: ${read[heading]}` : "Automatic"],
      [`Log.ignore ${name}`, "ignore"],
      ...roles.map((role) => /** @type {[string, string]} */ ([`Log.column ${role}=${name}`, role])),
    ];
    return this.list(heading || `Column ${name}`, options, (setting) => options.some(([value]) => value === setting));
  }

  /** @param {[string, string, string[]]} other */
  other([label, setting, values]) {
    const owns = (/** @type {string} */ each) => each.startsWith(`${setting} `);
    if (values.length) {
      return this.list(
        label,
        [["", "Automatic"], ...values.map((value) => /** @type {[string, string]} */ ([`${setting} ${value}`, value]))],
        owns,
      );
    }
    const given = (this.request?.settings ?? []).filter(owns).map((each) => each.slice(setting.length + 1) || '""');
    const input = make("input", { name: label, value: given.join(", ") });
    input.onchange = () => {
      const typed = (LISTS.has(setting) ? input.value.split(",") : [input.value]).map((each) => each.trim());
      this.set(
        owns,
        typed.filter(Boolean).map((each) => `${setting} ${each === '""' ? "" : each}`),
      );
    };
    return make("label", {}, label, input);
  }

  /** @param {Reading | undefined} reading */
  show(reading) {
    const asking = byId("asking");
    const open = asking.querySelector("details")?.open;
    const focused = asking.contains(document.activeElement) && document.activeElement?.getAttribute("name");
    asking.replaceChildren();
    if (!reading) return;
    asking.append(
      ...reading.errors.map(({ row, message, help }) =>
        make(
          "div",
          { className: "question" },
          make("p", {}, make("strong", {}, `Row ${row}: `), ...prose(message)),
          make("p", { className: "quiet" }, ...prose(help)),
        ),
      ),
      ...reading.answers.map(({ label, settings }) =>
        button(
          label.replaceAll("`", "").replace(/^./, (first) => first.toUpperCase()),
          () => this.set(() => false, settings),
        ),
      ),
      make(
        "details",
        { open: open || reading.errors.length > 0 },
        make("summary", {}, "Say how to read it"),
        make(
          "div",
          { className: "roles" },
          ...reading.headings.slice(0, 60).map((heading, index) => this.column(reading, heading, index)),
        ),
        make("div", { className: "roles" }, ...OTHERS.map((other) => this.other(other))),
        button("Forget my answers", () => this.set(() => true, [])),
      ),
      make(
        "details",
        { hidden: !reading.layout },
        make("summary", {}, "Declare this reading in the plan"),
        make("p", { className: "quiet" }, "Paste this into the plan. Nothing about its logs is then guessed."),
        make("pre", { id: "layout" }, reading.layout),
      ),
      make("pre", { id: "command", title: "The same on the command line" }, reading.command),
    );
    if (focused) /** @type {HTMLElement | null} */ (asking.querySelector(`[name="${CSS.escape(focused)}"]`))?.focus();
  }
}
