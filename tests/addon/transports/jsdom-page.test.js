// @vitest-environment jsdom
import { pageCases } from './page-cases.js';

pageCases();
