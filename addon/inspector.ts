export { mountInspector } from './inspector/mount';
