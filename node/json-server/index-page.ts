import { Response } from '../../addon/routing/handlers/response';
import type { Api } from './dialect';
import { pathOf } from './json-http';

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** The page at `/`, with a link to each resource. */
export function indexPage({ database, prefix }: Api): Response {
  const items = database.names.map((name) => {
    const link = `<a href="${escaped(prefix + pathOf(name))}">${escaped(`${prefix}/${name}`)}</a>`;
    const count = database.tables.get(name)?.all.length;
    if (count === undefined) return `<li>${link}</li>`;
    return `<li>${link} (${count} ${count === 1 ? 'record' : 'records'})</li>`;
  });
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Morgana</title>
<style>:root { color-scheme: light dark; font: 1rem/1.7 system-ui; margin: 2rem }</style>
<h1>Resources</h1>
${items.length ? `<ul>\n${items.join('\n')}\n</ul>` : '<p>The file has none yet.</p>'}
</html>
`;
  return new Response(200, { 'Content-Type': 'text/html; charset=utf-8' }, page);
}
