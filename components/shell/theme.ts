/** A cookie, so that the server sends each page in the right colours and nothing flashes. */
export const THEME_COOKIE = "roomwire-theme";

export const THEMES = [
  { value: "system", label: "shell.themeSystem" },
  { value: "light", label: "shell.themeLight" },
  { value: "dark", label: "shell.themeDark" },
] as const;

type Theme = (typeof THEMES)[number]["value"];

export function currentTheme(): Theme {
  return THEMES.find(({ value }) => value === document.documentElement.dataset.theme)?.value ?? "system";
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=31536000; samesite=lax`;
}
