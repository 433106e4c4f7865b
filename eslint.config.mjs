import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv", "build", "site"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, Plotly: "readonly" } } },
  { files: ["assets/js/{00-language,boot}.js"], languageOptions: { ecmaVersion: 5, sourceType: "script" } },
  { files: ["**/*.cjs"], languageOptions: { globals: globals.node } },
];
