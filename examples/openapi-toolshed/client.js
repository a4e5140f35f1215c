const API = 'https://toolshed.example/v1';

async function request(method, url, body, headers = {}) {
  const response = await fetch(url, {
    method,
    headers: { ...headers, ...(body && { 'Content-Type': 'application/json' }) },
    body: body && JSON.stringify(body),
  });
  const answer = response.status === 204 ? undefined : await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

/** Follows the pages to the end. */
export async function toolNames(kind) {
  const names = [];
  for (let url = `${API}/tools?kind=${kind}&sort=name`; url;) {
    const { tools, next } = await request('GET', url);
    names.push(...tools.map((tool) => tool.name));
    url = next;
  }
  return names;
}

export const addTool = (tool) => request('POST', `${API}/tools`, tool);
export const removeTool = (id) => request('DELETE', `${API}/tools/${id}`);
export const loansOf = (id) => request('GET', `${API}/tools/${id}/loans`);
export const borrow = (id, loan, headers) =>
  request('POST', `${API}/tools/${id}/loans`, loan, headers);
