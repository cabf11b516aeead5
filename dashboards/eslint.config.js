import js from "@eslint/js";
import globals from "globals";

const markup = "Users' text must stay text: build elements with dom.js.";

export default [
  { ignores: ["target"] },
  js.configs.recommended,
  {
    files: ["src/main/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "prefer-const": "error",
      "no-eval": "error",
      "no-restricted-properties": [
        "error",
        { property: "innerHTML", message: markup },
        { property: "outerHTML", message: markup },
        { property: "insertAdjacentHTML", message: markup },
      ],
    },
  },
];
