const sheets = new Map<string, CSSStyleSheet>();

/** Adds rules to a document or a shadow root, once. A constructed sheet needs no `style-src` in a host's policy. */
export function adopt(root: DocumentOrShadowRoot, rules: string): void {
  const sheet = sheets.get(rules) ?? new CSSStyleSheet();
  if (!sheets.has(rules)) sheet.replaceSync(rules);
  sheets.set(rules, sheet);
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
