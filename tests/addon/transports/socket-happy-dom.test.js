// @vitest-environment happy-dom
import './socket-pages.js';
