export { mockHar, type MockHarOptions } from './recordings/har/mock-har';
export type { Har } from './recordings/har-format';
export { mockPostman, type MockPostmanOptions } from './recordings/postman/mock-postman';
export { toHar, type ToHarOptions } from './recordings/to-har';
