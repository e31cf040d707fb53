import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["workbench/*.js"], languageOptions: { globals: { ...globals.browser, CodeMirror: "readonly" } } },
  { files: ["vscode/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
];
