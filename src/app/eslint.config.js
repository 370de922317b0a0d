import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["src/main/**/*.js"],
    languageOptions: { globals: { ...globals.browser, ol: "readonly", GeoTIFF: "readonly" } },
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]",
          message: "Data must never become markup.",
        },
      ],
    },
  },
  {
    files: ["src/test/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
