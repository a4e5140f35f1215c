/** FNV-1a, as an unsigned 32-bit number. Seeded data and stored stamps depend on its exact values. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x1000193);
  return hash >>> 0;
}
