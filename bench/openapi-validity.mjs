// Asks for every operation of a document, and has Ajv judge the answers.
import { createServer } from '../dist/index.mjs';
import { readOpenApi } from '../dist/node.mjs';
import { mockOpenApi } from '../dist/openapi.mjs';
import { createOracle } from '../tests/addon/plugins/openapi/oracle.mjs';

// Deletes come last and from the deepest path up, so that other operations find their records.
const rankOf = ({ method, path }) => (method === 'DELETE' ? 1000 - path.length : 0);

/** The request that the document's examples make of an operation. */
function exampleRequest({ method, path, parameters, requestBody }, follow, headers) {
  const exampleIn = (holder) =>
    holder?.example ?? follow(Object.values(holder?.examples ?? {})[0])?.value;
  const valueOf = (parameter) => {
    const schema = follow(parameter.schema) ?? parameter;
    return exampleIn(parameter) ?? schema.example ?? schema.enum?.[0] ?? schema.default ?? 1;
  };
  const named = (name) => parameters.find((parameter) => parameter.name === name) ?? {};
  const filled = path.replace(/\{(.*?)\}/g, (_, name) => encodeURIComponent(valueOf(named(name))));
  const required = parameters.filter((parameter) => parameter.in === 'query' && parameter.required);
  const query = new URLSearchParams(required.map((each) => [each.name, valueOf(each)]));
  const body = exampleIn(follow(requestBody)?.content?.['application/json']);
  return new Request(`http://localhost${filled}?${query}`, {
    method,
    headers: { 'Content-Type': 'application/json', ...headers },
    body: method === 'GET' ? undefined : JSON.stringify(body),
  });
}

/** An operation counts if its preferred first answer is valid, and so is whatever its example gets. */
export async function validAnswers(file) {
  const document = readOpenApi(file);
  const server = createServer({ logging: false, timing: false });
  mockOpenApi(server, document, { baseUrl: '/' });
  const { operations, follow, faultIn } = createOracle(document);

  let valid = 0;
  for (const operation of operations.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const code =
      Object.keys(operation.responses).find((status) => /^[2-5]\d\d$/.test(status)) ?? '200';
    const faults = [];
    for (const headers of [{ Prefer: `code=${code}` }, {}]) {
      const response = await server.handle(exampleRequest(operation, follow, headers));
      const { status } = response;
      const answer = {
        status,
        type: response.headers.get('content-type'),
        text: await response.text(),
      };
      const isExpected = headers.Prefer ? status === Number(code) : status < 500;
      faults.push(isExpected ? faultIn(operation, answer) : `the status is ${status}`);
    }
    const fault = faults.find(Boolean);
    if (fault) console.log(`${operation.method} ${operation.path}: ${fault}`);
    else valid++;
  }
  server.shutdown();
  return {
    operations: operations.length,
    valid,
    '%': Number(((100 * valid) / operations.length).toFixed(2)),
  };
}
