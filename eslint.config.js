import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["scripts/**", "*.js"], languageOptions: { globals: globals.node } },
  { files: ["web/**"], languageOptions: { globals: globals.browser } },
  { files: ["web/js/jobs.js"], languageOptions: { globals: { importScripts: "readonly" } } },
  // Classic scripts, since a page on a disk cannot load a module.
  { files: ["web/public/**"], languageOptions: { sourceType: "script" } },
  {
    // These run in Node, and send functions to the page.
    files: ["tests/**", "bench/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    // Playwright reads a fixture's needs from its pattern, even an empty one.
    rules: { "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }] },
  },
];
