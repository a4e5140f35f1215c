import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['tests/types/*.test.js'], testTimeout: 300_000, maxWorkers: 2 },
});
