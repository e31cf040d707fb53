// The specs of the folder: listing, opening and saving them.

import { Drafts } from "./drafts.js";
import { Editor } from "./editor.js";
import { Figures } from "./figures.js";
import { announce, ask, button, byId, guarded, make, Refusal } from "./page.js";
import { offerStart } from "./start.js";

/** @type {{ name: string, key: string, specs: string[], first: string, keywords: string[] }} */
const folder = await ask("folder");
const drafts = new Drafts(folder.key);

/** The spec in the editor, with the text and version of the file that it was edited from. The text is null if that is not known. */
let open = { spec: "", text: /** @type {string | null} */ (null), version: "" };

/** @returns {{ spec: string, text: string }} */
const source = () => ({ spec: open.spec, text: editor.text });
const editor = new Editor(folder.keywords, (line, column) => ask("complete", { ...source(), line, column }));
const figures = new Figures(editor, source);
const names = () => [...new Set([...folder.specs, ...drafts.names()])].sort();

function list() {
  const unsaved = drafts.names();
  const focused = byId("specs").contains(document.activeElement);
  byId("specs").replaceChildren(
    ...names().map((spec) => {
      const item = button(unsaved.includes(spec) ? `${spec} •` : spec, () => show(spec));
      return make("li", {}, Object.assign(item, { title: spec, ariaCurrent: String(spec === open.spec) }));
    }),
  );
  if (focused) /** @type {HTMLElement | null} */ (document.querySelector('[aria-current="true"]'))?.focus();
}

function keep() {
  const saved = editor.text === open.text;
  if (saved) drafts.remove(open.spec);
  else drafts.put(open.spec, { text: editor.text, version: open.version });
  byId("saved").textContent = saved ? "Saved" : "Not saved";
  list();
}

/** @param {string} spec empty for the start screen */
async function show(spec) {
  if (spec) {
    const file = await ask("open", { spec });
    const draft = drafts.get(spec);
    const edited = draft && draft.text !== file.text ? draft : file;
    open = { spec, text: file.version && edited.version === file.version ? file.text : null, version: edited.version };
    editor.view.swapDoc(CodeMirror.Doc(edited.text, "plan"));
    editor.show([]);
    byId("name").textContent = spec;
    keep();
    figures.reset();
  } else {
    open = { spec, text: null, version: "" };
    list();
  }
  announce("");
  byId("start").hidden = spec !== "";
  byId("desk").hidden = spec === "";
  editor.view.refresh();
  history.replaceState(null, "", `#${encodeURIComponent(spec)}`);
  document.title = `${spec || "New plan"} – planc`;
}

/** @param {string} stem @param {string} text */
async function create(stem, text) {
  folder.specs = (await ask("folder")).specs;
  let spec = `${stem}.plan`;
  for (let copy = 2; names().includes(spec); copy++) spec = `${stem}-${copy}.plan`;
  drafts.put(spec, { text, version: "" });
  await show(spec);
  editor.view.focus();
}

/** Says whether it was written. */
async function save() {
  const saving = open;
  const { spec, text } = source();
  try {
    Object.assign(saving, await ask("save", { spec, text, version: saving.version }), { text });
  } catch (failure) {
    if (!(failure instanceof Refusal) || failure.status !== 409) throw failure;
    announce(
      `${failure.message}, so it was not saved`,
      button("Keep mine as a copy", async () => {
        const mine = drafts.get(spec)?.text ?? text;
        await create(`${spec.replace(/\.plan$/i, "")}-mine`, mine);
        if (await save()) drafts.remove(spec);
        list();
      }),
      button("Load the file (Ctrl+Z brings mine back)", async () => {
        const file = await ask("open", { spec });
        open = { spec, ...file };
        editor.edit(file.text);
        keep();
        announce("");
      }),
    );
    return false;
  }
  folder.specs.push(spec);
  if (open === saving) keep();
  return true;
}

editor.view.on("changes", () => {
  keep();
  void figures.refresh();
});
byId("folder").textContent = `Specs in ${folder.name}`;
byId("new").onclick = guarded(() => show(""));
byId("save").onclick = guarded(save);
byId("format").onclick = guarded(async () => {
  const before = source();
  const { text } = await ask("format", before);
  if (editor.text === before.text) editor.edit(text);
});
byId("lock").onclick = guarded(async () => {
  if (editor.text === open.text || (await save())) {
    await ask("lock", { spec: open.spec, version: open.version, plan: figures.plan });
    await figures.refresh();
  }
});
addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s" && open.spec) {
    event.preventDefault();
    void guarded(save)();
  }
});
// An import or a lock may have been changed in another program.
addEventListener(
  "focus",
  () =>
    void ask("folder").then(
      ({ specs }) => {
        if (String(specs) !== String([...new Set(folder.specs)].sort())) {
          folder.specs = specs;
          list();
        }
        if (figures.tab === "plan") void figures.refresh();
      },
      () => {},
    ),
);
addEventListener("beforeunload", (event) => drafts.unstored.size > 0 && event.preventDefault());
offerStart(create);
const wanted = decodeURIComponent(location.hash.slice(1)) || folder.first;
await show("");
await guarded(() => show(names().includes(wanted) ? wanted : ""))();
