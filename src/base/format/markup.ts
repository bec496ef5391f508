const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Makes a text safe as the content or an attribute of HTML, SVG or other XML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

const CHARACTERS = new Map(Object.entries(ENTITIES).map(([character, entity]) => [entity, character]));

/** Undoes `escapeMarkup`, and decimal character references. */
export function unescapeMarkup(markup: string): string {
  return markup.replace(/&(?:#(\d+)|\w+);/g, (entity, code?: string) =>
    code === undefined ? (CHARACTERS.get(entity) ?? entity) : String.fromCodePoint(Number(code)),
  );
}
