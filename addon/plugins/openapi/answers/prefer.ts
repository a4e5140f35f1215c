import { HttpError } from '../../../http/error';
import { headerValue } from '../../../http/headers';
import type { HeaderMap } from '../../../routing/types';
import type { Operation } from '../document/operation';
import type { Generated } from './generated';
import type { Answer } from './reply';

function preference(header: string, name: string): string | undefined {
  const found = new RegExp(
    `(?:^|[,; ])${name} *= *(?:"([^"]*)"|([^,;]*?)(?= +\\w+ *=| *[,;]| *$))`,
    'i',
  ).exec(header);
  return found?.[1] ?? found?.[2];
}

/** The answer that a Prefer header asks for. Undefined if it asks for none. */
export function preferredAnswer(
  operation: Operation,
  headers: HeaderMap,
  generated: Generated,
): Answer | undefined {
  const header = headerValue(headers, 'prefer');
  if (!header) return undefined;
  const [code, example] = [preference(header, 'code'), preference(header, 'example')];
  const status = code === undefined ? undefined : Number(code);
  const isDocumented = /^[2-5]\d\d$/.test(code ?? '') && operation.responseFor(status!);
  if (code !== undefined && !isDocumented) {
    const known = operation.details.responses.map((response) => response.status).join(', ');
    throw new HttpError(
      400,
      `Prefer asks for the code "${code}", but ${operation.label} has ${known || 'none'}.`,
    );
  }
  if (example !== undefined) return generated.example(operation, example, status, headers);
  return status === undefined ? undefined : generated.answer({ operation, headers }, status);
}
