export { mountInspector } from './plugins/inspector/mount';
