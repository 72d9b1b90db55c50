// The theme and the language. This runs before the page is drawn, so that it never flashes in the wrong colours.
"use strict";
{
  const root = document.documentElement;
  root.dataset.theme = localStorage.getItem("medip-theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

  addEventListener("click", ({ target }) => {
    const language = target.closest("[data-language]")?.dataset.language;
    if (language) {
      document.cookie = `medip-language=${language}; path=/; max-age=31536000; samesite=strict`;
      location.assign(location.pathname);
    } else if (target.closest("[data-theme-switch]")) {
      root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
      localStorage.setItem("medip-theme", root.dataset.theme);
    }
  });
}
