// The engine has its own router, leaves fetch native and replaces most methods of Pretender's XHR
// (addon/transports), so these parts never run. A cut removes from its first marker up to, but not
// including, its second. Every marker must occur exactly once, or the build stops.

export const CUTS = {
  pretender: [
    ["import RouteRecognizer from 'route-recognizer';", 'import FakeXMLHttpRequest'],
    // The URL parser, the route registry and the fetch polyfill, which also throws in Node.
    ['var commonjsGlobal =', 'function interceptor(ctx)'],
    ['FakeRequest.prototype.send =', 'return FakeRequest;'],
    ['var _items = [];', 'return 0;\n    };\n    return NoopArray;'],
    ['this.requestReferences = [];', '// reference the native XMLHttpRequest'],
    ['// trigger the route map DSL.', '}\n    Pretender.prototype.map ='],
    ['function scheduleProgressEvent(', 'var PASSTHROUGH ='],
    ['this.hosts = new Hosts();', 'this.handlers = [];'],
    ['this._fetchProps = FakeFetch', 'this.running = true;'],
    ['Pretender.prototype.register =', 'Pretender.prototype.prepareBody ='],
    ['Pretender.prototype.unhandledRequest =', 'Pretender.prototype.shutdown ='],
    ['this._fetchProps.forEach(', 'this.ctx.pretender = undefined;'],
    ['Pretender.prototype._handlerFor =', 'return Pretender;'],
    ['Pretender.parseURL = parseURL;', 'export default Pretender;'],
  ],
  'fake-xml-http-request': [
    ['var _Event =', 'function FakeXMLHttpRequest()'],
    ['EventedObject.call(this);', '}\n\nFakeXMLHttpRequest.prototype = new'],
    ['FakeXMLHttpRequest.prototype = new EventedObject();', 'FakeXMLHttpRequest.UNSENT = 0;'],
    ['setRequestHeader: function', 'getResponseHeader: function'],
    ['getAllResponseHeaders: function', 'overrideMimeType: function'],
    ['_readyStateChange: function', '};\n\nfor (var property in'],
    ['function verifyState(', 'export default FakeXMLHttpRequest;'],
  ],
};

const FETCH_POLYFILL = ['var global$1 =', 'var FakeFetch ='];

/** @param {string} source @param {string[]} markers */
function locate(source, markers) {
  const [start, end] = markers.map((marker) => {
    const position = source.indexOf(marker);
    return source.includes(marker, position + 1) ? -1 : position;
  });
  if (start < 0 || end < start) {
    throw new Error(
      `The cut ${JSON.stringify(markers)} does not fit this version of Pretender. ` +
        'Update scripts/build/pretender-cuts.mjs.',
    );
  }
  return [start, end];
}

/** @param {string} source @param {string[][]} cuts */
export function applyCuts(source, cuts) {
  return cuts.reduce((rest, cut) => {
    const [start, end] = locate(rest, cut);
    return rest.slice(0, start) + rest.slice(end);
  }, source);
}

/**
 * Jest's jsdom has XHR but no fetch, and suites written for Mirage count on getting Pretender's.
 * @param {string} source Pretender's ES build.
 */
export function fetchWhereMissing(source) {
  const polyfill = source.slice(...locate(source, FETCH_POLYFILL));
  return `if (globalThis.XMLHttpRequest && !globalThis.fetch) (function () {\n${polyfill}})();`;
}
