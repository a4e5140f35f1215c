// @vitest-environment jsdom
import './socket-pages.js';
