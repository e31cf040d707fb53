// The right half of the page, which follows the text in the editor.

import { enliven } from "./charts.js";
import { Log } from "./log.js";
import { announce, ask, button, byId, download, guarded, make, Refusal } from "./page.js";

/** A solve that ends sooner shows no progress. */
const QUIET_MILLIS = 400;
const GRID = ["rowKey", "rows", "columnKey", "columns"];

export class Figures {
  page = crypto.randomUUID();
  number = 0;
  tab = "plan";
  plan = "";
  /** @type {{ name: string, from: number, to: number }[]} */
  plans = [];
  /** Whether the banner is saying that planc has stopped. */
  cutOff = false;

  /** @param {import("./editor.js").Editor} editor @param {() => { spec: string, text: string }} source */
  constructor(editor, source) {
    this.editor = editor;
    this.source = source;
    this.log = new Log(() => this.showTab("log"));
    this.tabs = [...byId("tabs").querySelectorAll("button")];
    this.tabs.forEach((tab, i) => {
      tab.onclick = () => this.showTab(tab.dataset.tab ?? "");
      tab.onkeydown = ({ key }) =>
        key.startsWith("Arrow") && this.tabs.at((i + (/Left|Up/.test(key) ? -1 : 1)) % this.tabs.length)?.focus();
    });
    byId("grid").oninput = () => this.refresh();
    byId("plans").onchange = () => this.pick(byId("plans", HTMLSelectElement).value);
    editor.view.on("cursorActivity", () => {
      const line = editor.view.getCursor().line + 1;
      if (editor.view.hasFocus())
        this.pick(this.plans.find(({ from, to }) => from <= line && line <= to)?.name ?? this.plan);
    });
    byId("panel").onclick = ({ target }) => {
      const clicked = /** @type {Element} */ (target);
      const clauses = (
        clicked.closest(".choice") ?? clicked.closest(".options tr")?.querySelector(".choice")
      )?.getAttribute("data-clauses");
      if (clauses) void guarded(() => this.choose(clauses.split("\n")))();
    };
    const menu = byId("downloads", HTMLDetailsElement);
    for (const item of menu.querySelectorAll("button"))
      item.onclick = guarded(() => this.download(item.dataset.what ?? ""));
    addEventListener("click", ({ target }) => target !== menu.firstElementChild && (menu.open = false));
    menu.onkeydown = ({ key }) => key === "Escape" && (menu.open = false);
  }

  /** For another spec. */
  reset() {
    this.plan = "";
    this.plans = [];
    this.log.request = null;
    byId("file", HTMLInputElement).value = "";
    byId("panel").replaceChildren();
    const lots = /^\s*unacceptable\s+(fraction|reliability[^a]*$)/im.test(this.source().text);
    const twoRisks = /^\s*producer\s+risk/im.test(this.source().text);
    // With two risks, the failures allowed follow from them.
    const values = [
      ...(lots ? ["confidence", "80%,90%,95%"] : ["units", "5,10,20,40"]),
      ...(twoRisks ? ["producer-risk", "5%,10%,20%"] : ["allow", "0..3"]),
    ];
    GRID.forEach((id, i) => (byId(id, HTMLInputElement).value = values[i]));
    this.showTab("plan");
  }

  /** @param {string} plan */
  pick(plan) {
    if (plan !== this.plan) {
      this.plan = plan;
      void this.refresh();
    }
  }

  /** @param {string} name */
  showTab(name) {
    if (name !== this.tab) byId("panel").replaceChildren();
    this.tab = name;
    this.tabs.forEach((tab) => tab.setAttribute("aria-selected", String(tab.dataset.tab === name)));
    byId("grid").hidden = name !== "explore";
    byId("judging").hidden = name !== "log";
    void this.refresh();
  }

  async refresh() {
    if (!this.source().spec) return;
    const number = ++this.number;
    const began = performance.now();
    const grid = Object.fromEntries(GRID.map((id) => [id, byId(id, HTMLInputElement).value]));
    let waiting = true;
    const ticker = setInterval(async () => {
      const { done, total } = await ask("progress", { page: this.page }).catch(() => ({}));
      if (waiting && number === this.number) {
        byId("panel").classList.add("stale");
        byId("busy").textContent =
          `Solving${total > 1 ? `, ${done} of ${total}` : ""}… ${Math.round((performance.now() - began) / 1000)} s`;
      }
    }, QUIET_MILLIS);
    byId("panel").ariaBusy = "true";
    const view = await ask("view", {
      ...this.source(),
      ...grid,
      ...(this.tab === "log" && this.log.request),
      page: this.page,
      number,
      tab: this.tab,
      plan: this.plan,
    }).catch((failure) => failure);
    waiting = false;
    clearInterval(ticker);
    if (number !== this.number) return;
    byId("busy").textContent = "";
    if (view instanceof Refusal) this.refuse(view);
    else this.show(view);
    byId("panel").ariaBusy = "false";
  }

  /** @param {Refusal} refusal */
  refuse({ status, message }) {
    byId("panel").classList.add("stale");
    this.cutOff = status === 0 || status === 403;
    if (this.cutOff)
      announce(
        message,
        button("Download my text", () => download(this.source().spec, this.source().text)),
      );
    else
      Object.assign(byId("empty"), {
        hidden: false,
        textContent: `${message.replaceAll("`", "").replace(/^./, (first) => first.toUpperCase())}.`,
      });
  }

  /** @param {{ plans: Figures["plans"], plan?: string, locked?: boolean, diff?: string, html?: string, log?: import("./log.js").Reading, problems: import("./editor.js").Problem[] }} view */
  show({ plans, plan = "", locked, diff, html, log, problems }) {
    if (this.cutOff) announce("");
    Object.assign(this, { plans, plan, cutOff: false });
    this.editor.show(problems);
    this.log.show(log);
    byId("plans").replaceChildren(...plans.map(({ name }) => make("option", { selected: name === plan }, name)));
    Object.assign(byId("locked"), { hidden: !locked, textContent: diff ? "Locked, and edited" : "Locked" });
    Object.assign(byId("lock"), {
      hidden: locked && !diff,
      textContent: locked ? "Lock again" : "Lock",
      disabled: !plan,
    });
    byId("changes").hidden = !diff;
    byId("diff").textContent = diff ?? "";
    const faulty = problems.some(({ error }) => error);
    Object.assign(byId("empty"), {
      hidden: !faulty && plans.length > 0,
      textContent: faulty
        ? "The figures will follow once the errors under the spec are put right."
        : "This spec has only plans for others to extend.",
    });
    const panel = byId("panel");
    panel.classList.toggle("stale", faulty);
    if (html !== undefined || !faulty) {
      // planc has escaped every text of the user's in it.
      panel.innerHTML = html ?? "";
      enliven(panel);
    }
  }

  /** @param {string[]} clauses */
  async choose(clauses) {
    const before = this.source().text;
    const { text } = await ask("choose", { text: before, plan: this.plan, clauses });
    if (this.source().text === before) this.editor.edit(text);
  }

  /** @param {string} what */
  async download(what) {
    if (what === "report" && !this.log.request) {
      this.showTab("log");
      throw new Error("a test report needs the test's log: drop it in first");
    }
    const { name, content } = await ask("download", {
      ...this.source(),
      ...(what === "report" && this.log.request),
      plan: this.plan,
      what,
    });
    download(
      name,
      Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)),
    );
  }
}
