const LONG = 20_000;

/** Whether a body is JSON long enough that encoding it and decoding it again shows. */
export function isLongJson(body: unknown): body is string {
  return (
    typeof body === 'string' &&
    body.length > LONG &&
    /^[[{]/.test(body) &&
    // A polyfilled Response takes no stream.
    'body' in Response.prototype
  );
}

/** A native Response whose `text` and `json` use the text as it is. Other readers get its bytes. */
export function longTextResponse(text: string, init: ResponseInit): Response {
  const bytes = new ReadableStream({
    type: 'bytes',
    pull(controller) {
      controller.enqueue(new TextEncoder().encode(text));
      controller.close();
    },
  });
  const response = new Response(bytes, init);
  const read = async (): Promise<string> => {
    if (response.bodyUsed || response.body!.locked) return Response.prototype.text.call(response);
    // This marks the body as used.
    void response.body!.cancel();
    return text;
  };
  const method = (value: unknown) => ({ value, configurable: true, writable: true });
  return Object.defineProperties(response, {
    text: method(read),
    json: method(async () => JSON.parse(await read())),
  });
}
