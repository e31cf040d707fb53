// Starts `planc lsp` for the specs that VS Code opens.

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {import("vscode").ExtensionContext} context */
exports.activate = async (context) => {
  const path = workspace.getConfiguration("planc").get("path", "planc");
  // The launcher for Windows is a script, which only a shell can start.
  const shell = process.platform === "win32";
  const server = { command: shell && path.includes(" ") ? `"${path}"` : path, args: ["lsp"], options: { shell } };
  const client = new LanguageClient("planc", "planc", server, { documentSelector: [{ language: "planc" }] });
  context.subscriptions.push(client);
  await client.start();
};
