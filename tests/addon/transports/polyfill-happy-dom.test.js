// @vitest-environment happy-dom
import { testPolyfillCases } from './polyfill-cases.js';

testPolyfillCases();
