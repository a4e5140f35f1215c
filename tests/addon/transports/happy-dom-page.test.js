// @vitest-environment happy-dom
import { pageCases } from './page-cases.js';

pageCases();
