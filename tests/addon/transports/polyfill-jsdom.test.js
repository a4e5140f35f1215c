// @vitest-environment jsdom
import { testPolyfillCases } from './polyfill-cases.js';

testPolyfillCases();
