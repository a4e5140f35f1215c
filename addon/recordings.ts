export { mockHar, type MockHarOptions } from './plugins/recordings/har/mock-har';
export type { Har } from './plugins/recordings/har-format';
export { mockPostman, type MockPostmanOptions } from './plugins/recordings/postman/mock-postman';
export { toHar, type ToHarOptions } from './plugins/recordings/to-har';
